// After npm ci at the root, which builds the package, run this here: npm ci && npm run dev
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { ActionForm } from "./action-form";
import { HookForm } from "./hook-form";

createRoot(document.querySelector("main")!).render(
  <StrictMode>
    <HookForm />
    <ActionForm />
  </StrictMode>,
);
