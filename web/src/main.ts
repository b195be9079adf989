// The page that `microc serve` serves.

import { start } from "./page";
import { serverTransport } from "./transport/server";

start(serverTransport);
