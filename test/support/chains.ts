const lines = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');

const top = (body: string): string => `module top(input a, output y);\n${body}\nendmodule\n`;

const wired = (gates: number, link: (from: string, to: string, at: number) => string): string =>
  top(`wire w0 = a;
${lines(gates, (at) => `wire w${at + 1}; ${link(`w${at}`, `w${at + 1}`, at)}`)}
assign y = w${gates};`);

const looped = (count: number, part: string): string =>
  `wire [${count}:0] w; assign w[0] = a; assign y = w[${count}];
for (genvar i = 0; i < ${count}; i++) begin : g ${part} u(w[i + 1], w[i]); end`;

/** Ways to write a chain of so many inverters from `a` to `y`. */
export const chains: Record<string, (gates: number) => string> = {
  primitives: (gates) => wired(gates, (from, to) => `not (${to}, ${from});`),
  assignments: (gates) => wired(gates, (from, to) => `assign ${to} = ~${from};`),
  instances: (gates) =>
    `${wired(gates, (from, to, at) => `one u${at}(${to}, ${from});`)}
module one(output y, input a); assign y = ~a; endmodule`,
  'a generate loop': (gates) => top(looped(gates, 'not')),
  'instances of instances': (gates) =>
    `${top(looped(gates / 1000, 'many'))}
module many(output y, input a); ${looped(1000, 'not')} endmodule`,
  'nested operators': (gates) => top(`assign y = ${'~('.repeat(gates)}a${')'.repeat(gates)};`),
};
