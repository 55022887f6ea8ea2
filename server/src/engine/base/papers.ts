/** The sixteen papers that Involute implements. Four have no year, because none could be confirmed. */
export const PAPERS = {
  garbage: 'Maslov and Dueck, Garbage in Reversible Designs of Multiple Output Functions, 2003',
  toffoliFredkin: 'Dueck, Maslov and Miller, Transformation-based Synthesis of Networks of Toffoli/Fredkin Gates, 2003',
  synthesisExample: 'Gergel and Rice, Reversible Logic Synthesis Example using a Transformation Based Algorithm',
  fredkinEnabled: 'Soeken and Chattopadhyay, Fredkin-Enabled Transformation-based Reversible Logic Synthesis, 2015',
  extension:
    'Soeken, Dueck, Rahman and Miller, An Extension of Transformation-based Reversible and Quantum Circuit Synthesis, 2016',
  exactMatching: 'Rahman, Dueck and Horton, Exact Template Matching using Graphs, 2013',
  translations:
    'Miller and Dueck, Translation Techniques for Reversible Circuit Synthesis with Positive and Negative Controls',
  rahmanThesis: 'Rahman, Templates for Positive and Negative Control Toffoli Networks, 2015',
  dynamicMatching: 'Rahman, Soeken and Dueck, Dynamic Template Matching with Mixed-polarity Toffoli Gates, 2015',
  identityTemplates:
    'Jagielski, Complete Synthesis of Identity Templates for Quantum and Reversible Logic MCT Circuits Using SAT-solvers and Proposal of Suboptimality Witness Notion',
  whiteDots: 'Soeken and Thomsen, White Dots do Matter: Rewriting Reversible Logic Circuits, 2013',
  ruleBased: 'Arabzadeh, Saeedi and Saheb Zamani, Rule-Based Optimization of Reversible Circuits, 2010',
  negativeControls:
    'Datta, Sengupta and Rahaman, A Post-Synthesis Optimization Technique for Reversible Circuits Exploiting Negative Control Lines, 2015',
  exactSynthesis:
    'Wille, Soeken, Przigoda and Drechsler, Exact Synthesis of Toffoli Gate Circuits with Negative Control Lines, 2012',
  survey: 'Saeedi and Markov, Synthesis and Optimization of Reversible Circuits: A Survey, 2013',
  comparativeStudy: 'Cheng and Singh, Heuristic Synthesis of Reversible Logic: A Comparative Study',
} as const;

/** Where the methods come from that those papers describe. */
export const ORIGINS = {
  transformation: 'Miller, Maslov and Dueck, A Transformation Based Algorithm for Reversible Logic Synthesis, 2003',
  spectrum: 'Maslov, Dueck and Miller, Techniques for the Synthesis of Reversible Toffoli Networks, 2007',
  factors: 'Gupta, Agrawal and Jha, An Algorithm for Synthesis of Reversible Logic Circuits, 2006',
  columns: 'Saeedi, Sedighi and Saheb Zamani, A Novel Synthesis Algorithm for Reversible Circuits, 2007',
  cycles: 'Shende, Prasad, Markov and Hayes, Synthesis of Reversible Logic Circuits, 2003',
  young: 'De Vos and Van Rentergem, Young Subgroups for Reversible Computers, 2008',
  linear: 'Patel, Markov and Hayes, Optimal Synthesis of Linear Reversible Circuits, 2008',
  cnotStretches: 'Xiang, Zeng, Lin, Bao and Zhang, Optimizing Implementations of Linear Layers, 2020',
  greedyCnots:
    'de Brugière, Baboulin, Valiron, Martiel and Allouche, Gaussian Elimination versus Greedy Methods for the Synthesis of Linear Reversible Circuits, 2021',
  flipGraphs: 'Khoruzhii, Gelß and Pokutta, Tensor Decomposition for Non-Clifford Gate Minimization, 2026',
  todd: 'Heyfron and Campbell, An Efficient Quantum Compiler that Reduces T Count, 2018',
  fastTodd: 'Vandaele, Lower T-count with Faster Algorithms, 2024',
  cascades: 'Fazel, Thornton and Rice, ESOP-based Toffoli Gate Cascade Generation, 2007',
  sharedCubes: 'Nayeem and Rice, A Shared-cube Approach to ESOP-based Synthesis of Reversible Logic, 2011',
  diagrams: 'Wille and Drechsler, BDD-based Synthesis of Reversible Logic for Large Functions, 2009',
  fewerAnds:
    'Testa, Soeken, Riener, Amarù and De Micheli, A Logic Synthesis Toolbox for Reducing the Multiplicative Complexity in Logic Networks, 2020',
  fourLines: 'Golubitsky, Falconer and Maslov, Synthesis of the Optimal 4-bit Reversible Circuits, 2010',
  windows:
    'Prasad, Shende, Markov, Hayes and Patel, Data Structures and Algorithms for Simplifying Reversible Circuits, 2006',
  levels: 'Maslov, Dueck, Miller and Negrevergne, Quantum Circuit Simplification and Level Compaction, 2008',
  addedLines: 'Miller, Wille and Drechsler, Reducing Reversible Circuit Cost by Adding Lines, 2010',
  fewerLines: 'Wille, Soeken and Drechsler, Reducing the Number of Lines in Reversible Circuits, 2010',
  elementaryGates: 'Barenco et al., Elementary Gates for Quantum Computation, 1995',
  wideNcv: 'Miller, Wille and Sasanian, Elementary Quantum Gate Realizations for Multiple-Control Toffoli Gates, 2011',
  relativePhases:
    'Maslov, Advantages of Using Relative-Phase Toffoli Gates with an Application to Multiple Control Toffoli Optimization, 2016',
  phaseFolding:
    'Amy, Maslov and Mosca, Polynomial-time T-depth Optimization of Clifford+T Circuits via Matroid Partitioning, 2014',
  measuredAnds: 'Gidney, Halving the Cost of Quantum Addition, 2018',
  conditionallyClean:
    'Khattar and Gidney, Rise of Conditionally Clean Ancillae for Efficient Quantum Circuit Constructions, 2025',
  transistors: 'Thomsen and Glück, Optimized Reversible Binary-Coded Decimal Adders, 2008',
} as const;

/** A method's inventors, and the one of the sixteen papers that describes it. */
export function describedIn(origin: string, paper: string): string {
  return `${origin}; described in ${paper}`;
}
