process.env.BROWSER_BUILD = "1";
