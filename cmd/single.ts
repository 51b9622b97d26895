// The entry point of bin/tsgo, the single executable.
import { getAsset, getRawAsset } from "node:sea";
import { runCommandLine } from "./cli.ts";
import { unpacked } from "./install/unpack.ts";
import { builtInstallation } from "./installation.ts";

const archive = () => Buffer.from(getRawAsset("archive") as ArrayBuffer);

runCommandLine(builtInstallation(() => unpacked(getAsset("version", "utf8"), archive)));
