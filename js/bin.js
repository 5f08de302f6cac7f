#!/usr/bin/env node
import { labOptions, openLab } from "./lab.js";

await openLab(labOptions());
