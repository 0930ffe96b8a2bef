import type { CatalogueSection } from './entry';

export const designEntries = {
  unsupported: {
    severity: 'information',
    message: 'MulScope does not support {what}, so designs that use this module are unchecked.',
  },
  'limit-exceeded': {
    severity: 'error',
    message:
      'This goes past the limit "{limit}" of {value}. If it is meant, raise limits.{limit} in mulscope.json.',
  },

  'undeclared-name': { severity: 'error', message: '{name} is not declared.' },
  'duplicate-name': { severity: 'error', message: '{name} is already declared.' },
  'not-a-value': { severity: 'error', message: '{name} is not a net, a variable or a parameter.' },
  'not-constant': { severity: 'error', message: 'This must be a constant with no x or z bit.' },
  'not-assignable': { severity: 'error', message: 'Only nets and variables can be driven.' },
  'circular-parameter': { severity: 'error', message: 'Parameter {name} depends on itself.' },
  'missing-parameter': { severity: 'error', message: 'Parameter {name} has no value.' },
  'missing-direction': {
    severity: 'error',
    message: 'Port {name} is not declared as an input or an output.',
  },
  'not-a-port': {
    severity: 'error',
    message: "{name} has a direction but is not in the module's port list.",
  },
  'negative-size': { severity: 'error', message: 'A width or a count cannot be {size}.' },
  'too-many-selects': {
    severity: 'error',
    message: '{name} has no further dimension to select from.',
  },
  'reversed-select': {
    severity: 'error',
    message: 'The select [{left}:{right}] runs against the declared range {range} of {name}.',
  },
  'select-out-of-range': {
    severity: 'warning',
    message: 'The select {select} lies outside the range {range} of {name}. Such bits read as x.',
  },
  'argument-count': {
    severity: 'error',
    message: '{name} takes {expected} arguments, not {actual}.',
  },
  'endless-loop': { severity: 'error', message: 'This loop never ends: {name} is {value} twice.' },

  'not-an-array': { severity: 'error', message: '{name} needs the name of an array here.' },
  'address-out-of-range': {
    severity: 'error',
    message: 'Address {address} lies outside the range {range} of {name}.',
  },
  'missing-data-file': {
    severity: 'error',
    message:
      'The data file "{name}" is not beside this file, in an include folder or in the project folder.',
  },
  'invalid-data-file': { severity: 'error', message: 'Cannot load {place}: {cause}.' },
  'short-data-file': {
    severity: 'warning',
    message:
      '{name} gives {words} of {expected} words. The others are x, unless something else sets them.',
  },
  'long-data-file': {
    severity: 'warning',
    message: 'The words from {place} on lie past the range {range}, and are ignored.',
  },
  'wide-data-word': {
    severity: 'warning',
    message: 'The word {word} at {place} does not fit in {width} bits, and loses its upper bits.',
  },

  'unknown-module': {
    severity: 'error',
    message:
      'Module {name} was not found. If it is a library cell, choose its library: Select Library in the editor, or --library FILE.',
  },
  'vendor-primitive': {
    severity: 'information',
    message:
      '{name} is an FPGA primitive. MulScope has no model of it, so designs that use it are unchecked.',
  },
  'ambiguous-module': {
    severity: 'warning',
    message:
      'Module {name} has different definitions that are equally near. Using {used}, not {others}.',
  },
  'duplicate-module': {
    severity: 'warning',
    message:
      'Module {name} is already defined at {place}. Other tools refuse this, or may use the other definition.',
  },
  'default-parameters': {
    severity: 'warning',
    message:
      'Module {name} is judged with its default parameters, since its instances differ in theirs.',
  },
  'recursive-instance': { severity: 'error', message: 'Module {name} contains itself.' },
  'unknown-port': {
    severity: 'error',
    message: 'Module {module} has no port {name}. Its ports are {ports}.',
  },
  'unknown-parameter': {
    severity: 'error',
    message: 'Module {module} has no parameter {name} that can be set.',
  },
  'too-many-connections': {
    severity: 'error',
    message: 'Module {module} has {expected} ports, not {actual}.',
  },
  'duplicate-connection': { severity: 'error', message: 'Port {name} is connected twice.' },
  'too-few-terminals': {
    severity: 'error',
    message: 'A {gate} gate needs an output and an input.',
  },
  'width-mismatch': {
    severity: 'warning',
    message: 'Width mismatch: {target} has width {expected}, but this has width {actual}.',
  },

  'multiple-drivers': { severity: 'error', message: '{name} has more than one driver.' },
  'undriven-net': { severity: 'error', message: 'Nothing drives {name}.' },
  'switched-off-driver': {
    severity: 'information',
    message: 'With these parameters nothing drives {name}, so it reads as x.',
  },
  'unconnected-input': { severity: 'error', message: 'Input {name} is not connected.' },
  'combinational-loop': { severity: 'error', message: 'Combinational loop: {loop}.' },
  'inferred-latch': {
    severity: 'warning',
    message: '{name} is not assigned on every path, so it is a latch. Give it a default value.',
  },
  'unused-logic': {
    severity: 'warning',
    message: 'This logic reaches no output, and costs {size}.',
  },
} as const satisfies CatalogueSection;
