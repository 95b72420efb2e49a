import { Body, Controller, Get, Post, Put, Query } from "@nestjs/common";
import { RequestParams } from "http-params-serializable/nest";
import { CreateUser, InviteDto, ListUsers, UpdateUser } from "./users.params.mjs";
import { UsersService } from "./users.service.mjs";

@Controller("users")
export class UsersController {
  constructor(private readonly users: UsersService) {}

  /** Still on class-validator. */
  @Post("invitations")
  invite(@Body() invitation: InviteDto): InviteDto {
    return invitation;
  }

  /** The classes of these two are ported, and the handlers are as they were. */
  @Post()
  async create(@Body() user: CreateUser): Promise<CreateUser> {
    await this.users.add(user.email);
    return user;
  }

  @Get()
  list(@Query() query: ListUsers): ListUsers {
    return query;
  }

  /** One class for the path, the fields and the file. */
  @Put(":id")
  update(@RequestParams() params: UpdateUser): UpdateUser {
    return params;
  }
}
