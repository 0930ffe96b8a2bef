// A circuit as Verilog gates with delays, in a testbench that counts each net's transitions.
import { FIRST_INPUT, REGISTER_PINS } from '../../server/src/netlist/circuit';
import { networkOf } from '../../server/src/power/network';

const SYMBOLS = { and: ' & ', or: ' | ', xor: ' ^ ' };
const SETTLING_TICKS = 1e9;

function expression(formula, pins) {
  if (formula.op === 'pin') return pins[formula.pin];
  if (formula.op === 'not') return `~${expression(formula.operand, pins)}`;
  return `(${formula.operands.map((each) => expression(each, pins)).join(SYMBOLS[formula.op])})`;
}

function registerText(net, storage, [data, clock], delay) {
  const stored = `${net}_stored`;
  // Like MulScope, a flip-flop takes the data from before the step, however late its clock is.
  const behaviour =
    storage === 'latch'
      ? `always @* if (${clock}) ${stored} = ${data};`
      : `reg ${net}_data = 0; always @(sample) ${net}_data = ${data};
         always @(${storage === 'rising' ? 'posedge' : 'negedge'} ${clock}) if (awake) ${stored} = ${net}_data;`;
  return `reg ${stored} = 0; ${behaviour} assign ${delay} ${net} = ${stored};`;
}

/**
 * For libraries whose delay does not depend on the pin. Each of `steps` gives every input bit, and
 * the first `ignored` are not counted. It prints each signal's functional and total transitions.
 */
export function timedBench(circuit, steps, ignored = 1) {
  const { cells, firstGate, gateCell, pinStart, pins, registers } = circuit;
  const { pinTicks, registerTicks, registerOf } = networkOf(circuit);
  const names = (signals) => Array.from(signals, (signal) => `n${signal}`);
  const signals = Array.from({ length: firstGate + gateCell.length }, (_, signal) => signal);
  const gates = Array.from(gateCell, (cell: number, gate) => {
    const [net, index] = [`n${firstGate + gate}`, registerOf[gate]];
    const [ticks, at] = index < 0 ? [pinTicks, pinStart[gate]] : [registerTicks, index];
    const delay = `#(${ticks[2 * at + 1]}, ${ticks[2 * at]})`;
    if (index >= 0) {
      const own = registers.pins.subarray(REGISTER_PINS * index, REGISTER_PINS * (index + 1));
      return registerText(net, cells[cell].storage, names(own), delay);
    }
    const inputs = names(pins.subarray(pinStart[gate], pinStart[gate + 1]));
    return `assign ${delay} ${net} = ${expression(cells[cell].formula, inputs)};`;
  });
  const counters = signals.map(
    (signal) => `integer t${signal} = 0, f${signal} = 0; reg was${signal};
      always @(n${signal}) if (counting) t${signal} = t${signal} + 1;`,
  );
  const compare = signals.map(
    (at) => `if (counting && was${at} != n${at}) f${at} = f${at} + 1; was${at} = n${at};`,
  );
  const width = firstGate - FIRST_INPUT;
  const stimuli = steps.map(
    (bits, index) =>
      `step(${width}'b${[...bits].reverse().join('')}, ${Number(index >= ignored)});`,
  );
  return `module bench;
    reg counting = 0, awake = 0; reg [${width - 1}:0] inputs = 0; event sample;
    wire ${names(signals).join(', ')};
    assign {n2, n1, n0} = 3'b010;
    ${signals
      .slice(0, width)
      .map((bit) => `assign n${FIRST_INPUT + bit} = inputs[${bit}];`)
      .join('\n')}
    ${[...gates, ...counters].join('\n')}
    task step(input [${width - 1}:0] next, input counted);
      begin
        -> sample;
        #1 counting = counted; inputs = next;
        #${SETTLING_TICKS} ${compare.join('\n')}
      end
    endtask
    initial begin
      #${SETTLING_TICKS} awake = 1;
      ${stimuli.join('\n')}
      ${signals.map((signal) => `$display("%0d %0d", f${signal}, t${signal});`).join('\n')}
    end
  endmodule`;
}
