const json = (graph) => JSON.stringify(graph, null, 1);
const nodes = (...keys) => keys.map((key) => ({ key }));
const edge = (source, target, weight) => ({ source, target, attributes: { weight } });

/** One graph in each form that numbers or names its vertices freely: 1 → 2 → 3 weighs 4 + 1.5, and 1 → 3 weighs 9. */
export const GRAPH_FILES = {
  DIMACS: 'c A triangle\np sp 3 3\na 1 2 4\na 2 3 1.5\na 1 3 9\n',
  CSV: 'from, to, weight\n1, 2, 4\n2, 3, 1.5\n1, 3, 9\n',
  blanks: '# A triangle\n1 2 4\n2 3 1.5\n1 3 9\n',
  Gephi: 'Source,Target,Type,Id,Label,Weight\n1,2,Directed,0,,4.0\n2,3,Directed,1,,1.5\n1,3,Directed,2,,9.0\n',
  'Matrix Market': '%%MatrixMarket matrix coordinate real general\n% A triangle\n3 3 3\n1 2 4\n2 3 1.5\n1 3 9\n',
  TNTP: `<NUMBER OF ZONES> 1
<NUMBER OF NODES> 3
<FIRST THRU NODE> 1
<NUMBER OF LINKS> 3
<END OF METADATA>

~\tInit node\tTerm node\tCapacity\tLength (ft)\tFree Flow Time (min)\tB\t;
\t1\t2\t900\t40\t4\t0.15\t;
\t2\t3\t900\t70\t1.5\t0.15\t;
\t1\t3\t900\t50\t9\t0.15;
`,
  JSON: json({ nodes: nodes('1', '2', '3'), edges: [edge('1', '2', 4), edge('2', '3', 1.5), edge('1', '3', 9)] }),
  NetworkX: "1 2 {'weight': 4}\n2 3 {'weight': 1.5}\n1 3 {'weight': 9}\n",
  GraphML: `<graphml>
<key id="d0" for="edge" attr.name="weight"/>
<graph edgedefault="directed">
<node id="1"/><node id="2"/><node id="3"/>
<edge source="1" target="2"><data key="d0">4</data></edge>
<edge source="2" target="3"><data key="d0">1.5</data></edge>
<edge source="1" target="3"><data key="d0">9</data></edge>
</graph>
</graphml>
`,
};

/** The middle of the top row is a wall, whose corners no step may cut. */
export const MAP = 'type octile\nheight 2\nwidth 4\nmap\n.@..\n....\n';

/** Names that would do harm if any output took them for more than text. */
export const HOSTILE_NAMES = ['=1+1', '</script>', '__proto__', 'red\x1b[31m', 'New "York", NY', '#1', 'c', 'u'];

/** A network whose first `zones` nodes are zones. Each link is its two nodes and its time. */
export const tntp = (nodes, zones, links) =>
  [
    `<NUMBER OF NODES> ${nodes}\n<FIRST THRU NODE> ${zones + 1}\n<NUMBER OF LINKS> ${links.length}\n<END OF METADATA>`,
    ...links.map(([from, to, time]) => `\t${from}\t${to}\t900\t1\t${time}\t;`),
  ].join('\n');
