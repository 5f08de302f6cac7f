// Tables as people save them, formulas over a plot, and both in links.

import { expect, test } from "vitest";
import "./support.js";
import { formatLink, parseLink } from "../../www/state/link.ts";
import { likelyColumns, pointsIn, readTable } from "../../www/tables/read.ts";
import { tableText } from "../../www/tables/write.ts";
import { sampled } from "../../www/views/own-data.ts";

function pointsOf(text) {
  const table = readTable(text);
  return pointsIn(table, ...likelyColumns(table, "y", "u"));
}

const POINTS = [
  [0, -0.25],
  [0.5, 1.125],
  [1, 1500],
];

test.each([
  "0,-0.25\n0.5,1.125\n1,1500",
  "\ufeffy;u\r\n0;-0,25\r\n0,5;1,125\r\n1;1.500\r\n;\r\n",
  'Run 3, on 12 May,\n\nu (m/s),y (m)\n−0.25,0\n\n1.125,.5\n"1,500",1\nTotal,1500.875,1.5',
  "sep=;\nname;y;u\na;0;–0,25\nb;0,5;1,125\nc;0,7;#N/A\nd;1;1\u202f500",
  "# y u\n  0   -2,5E-1\n  0,5 1,125\n  1   1,5D+3\n",
  "y\tu\nm\tm/s\n0\t-2.5×10⁻¹\n0.5\t1.125\n1\t1.5e3\nSource: our rig",
  '"y","u"\r"0","-0,25"\r"0,5","1,125"\r"1","1500"',
  "| y | u |\n|---|---|\n| 0 | -0.25 |\n| 0.5 | 1.125 |\n| 1 | 1500 |",
  "[[0, -0.25],\n [0.5, 1.125],\n [1, 1500]]",
  tableText([["=u", "y"], ...POINTS.map((point) => point.toReversed())], ",", true),
])("%j is read", (text) => {
  expect(pointsOf(text)).toEqual(POINTS);
});

test.each([
  ["y\tu\n0\t1,250\n1\t2,500", /Line 2: "1,250" may be 1.25 or 1250/],
  ["y,u\n0,1\n0.5,1..2\n1,3", /Line 3: "1..2" is not a number/],
  ["y,u\n0,1..2\n0.5,1\n1,3", /Line 2: "1..2" is not a number/],
  ["y,u\n0,5,1,5\n0,7,2,5", /Line 2 has 4 cells, not 2.*decimal commas/],
  ["0 1 2\n1 2\n2 3 4", /Line 2 has 2 cells, not 3/],
])("%j is refused", (text, cause) => {
  expect(() => pointsOf(text)).toThrow(cause);
});

test("a copied table has every digit, and no formula for a spreadsheet to run", () => {
  const rows = [
    ["t", "=a, b"],
    [1 / 3, Math.fround(-0.1)],
    [2, Number.NaN],
  ];
  expect(tableText(rows, ",", false)).toBe('t,"\'=a, b"\n0.3333333333333333,-0.1\n2,\n');
});

test("data survive their link", () => {
  const data = [
    { plot: "profile", label: "Müller & Co. (1999), re=5 #2", formula: "u = |y - 1/2|*(2+t)" },
    {
      plot: "probe",
      label: "<b>",
      points: [
        [-1e-9, 1e21],
        [0.5, 2],
      ],
      isJoined: true,
    },
  ];
  const { state, problems } = parseLink(formatLink({ ...parseLink("").state, data }, 0));
  expect([state.data, problems]).toEqual([data, []]);
  expect(parseLink("data=probe|cut short|0_1_2").problems[0]).toMatch(/^data accepts/);
});

test("a formula knows the case's names, and follows only the variable that is swept", () => {
  const { spec } = parseLink(`re=7&define=${encodeURIComponent("a = 3; b = 2re")}`).state;
  const last = (formula, graph) =>
    sampled(formula, { value: "u", ...graph }, { range: [1, 2] }, spec).at(-1)[1];
  const profile = { variable: "y", placeAt: () => ({ x: 10, t: 100 }) };
  expect(last("u = a*y + b + x + t", profile)).toBeCloseTo(6 + 14 + 110, 12);
  expect(last("a*24/Re", { variable: "re" })).toBeCloseTo(36, 12);
  expect(last("a*re", { variable: "a" })).toBeCloseTo(14, 12);
  expect(() => last("b", { variable: "re" })).toThrow(/b/);
  expect(() => last("t", { variable: "re" })).toThrow(/whose variable is re/);
  expect(() => last("sqrt(-y)", profile)).toThrow(/no real value/);
});
