/** A small, complete library, whose figures the user then types over. */
export const LIBRARY_TEMPLATE = `{
  "format": 1,
  "cells": {
    "NOT": { "transistors": 2, "delay": 3 },
    "NAND2": { "transistors": 4, "delay": 5 },
    "NOR2": { "transistors": 4, "delay": 5 },
    "AND2": { "transistors": 6, "delay": 7 },
    "OR2": { "transistors": 6, "delay": 7 },
    "AOI22": { "transistors": 8, "delay": 9 },
    "XOR2": { "transistors": 12, "delay": 15 },
    "XNOR2": { "transistors": 12, "delay": 15 },
    "DFF": { "storage": "rising", "transistors": 16, "delay": 12 }
  }
}
`;
