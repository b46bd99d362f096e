// Made from the tables of settings in src/labs.

export type Scene =
  | MemoryScene
  | NetworkScene
  | CapacityScene
  | BamScene
  | TspScene
  | OptimiseScene
  | FlowScene
  | FieldScene
  | BoltzmannScene
  | SpeechScene;

export interface MemoryScene {
  version?: number;
  lab: "memory";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "noise" | "patterns" | "rule" | "beta" | "compare" | "training" | "settings" | "update" | "temperature" | "damage" | "motion" | "valleys" | "energy" | "overlaps" | "attention" | "neuron" | "weights" | "similarity" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "noise" | "patterns" | "rule" | "beta" | "compare" | "training" | "settings" | "update" | "temperature" | "damage" | "motion" | "valleys" | "energy" | "overlaps" | "attention" | "neuron" | "weights" | "similarity" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "noise" | "patterns" | "rule" | "beta" | "compare" | "training" | "settings" | "update" | "temperature" | "damage" | "motion" | "valleys" | "energy" | "overlaps" | "attention" | "neuron" | "weights" | "similarity" | "study"> };
  /** Width. The grid's width. If one side is given, the other follows from the patterns. If no cells give a size, both are 16. By default one row */
  width?: number;
  /** Height. The grid's height. By default one row */
  height?: number;
  /** Patterns. Each is cells, or an object with one of `cells`, `grey`, `builtin`, `written` and `text`, and optionally `name`, `enabled` and `size`, the `[width, height]` on which its cells were drawn */
  patterns?: Array<Pattern>;
  /** Rule. How the weights are learned. `backprop`, `unlearning` and `modern` have a page of their own */
  rule?: "hebb" | "storkey" | "projection" | "perceptron" | "dense" | "backprop" | "unlearning" | "covariance" | "modern";
  /** Beta. For `modern`: the higher it is, the more attention goes to the most similar picture */
  beta?: number;
  /** Rules to compare. Other rules to run beside it */
  compare?: Array<"hebb" | "storkey" | "projection" | "perceptron" | "dense" | "backprop" | "unlearning" | "covariance">;
  /** Back-propagation. How that rule trains */
  backprop?: { epochs?: number; rate?: number; noise?: number; steps?: number; seed?: number; saved?: { of?: string; weights?: PackedNumbers; curve?: PackedNumbers; kept?: number } };
  /** Unlearning. How that rule trains */
  unlearning?: { epochs?: number; rate?: number; seed?: number; saved?: { of?: string; weights?: PackedNumbers; curve?: PackedNumbers; kept?: number } };
  /** Normalize (divide by N). Divide Hebb's weights by N; see also `dense` */
  normalize?: boolean;
  /** Energy function. For `dense`: a power, in place of the exponential */
  power?: number;
  /** Weights. A matrix in place of patterns; `weights[i][j]` is from j to i */
  weights?: Array<Array<number>>;
  /** Mixing matrix. A p by p matrix A, under `hebb` or `projection`; see motion */
  mixing?: Array<Array<number>>;
  /** Transformation. `{"shift": [dx, dy]}` (right and down, wrapping), `"rotate"` (a quarter turn clockwise) or `"mirror"` (left for right) */
  transform?: "rotate" | "mirror" | { shift?: Array<number> };
  /** Cue out of line by. How many times the transform is applied to the cue, before its noise */
  displace?: number;
  /** Bias. A number for each neuron, or one for all */
  bias?: number | Array<number>;
  /** Connections cut. The share of connections cut, in symmetric pairs, rounded to a count */
  damage?: number;
  /** Cue. Cells, `{"pattern": index}`, `{"text": fragment}` or `{"grey": …}`. By default all unknown */
  cue?: Cells | { pattern?: number; text?: string; grey?: Greys };
  /** Noise. The share of the cue's known cells flipped before the run, rounded to a count */
  noise?: number;
  /** Unknown cells start. How the cue's unknown cells start. With `zero`, they are silent until they are first updated */
  unknown?: "random" | "zero";
  /** Clamped cells. A list of indices, `"known"`, or packed cells */
  clamp?: Clamp;
  /** Updates. The order of updates. `random` may pick a neuron twice in a sweep. A sweep is as many updates as there are free neurons */
  update?: "shuffled" | "ordered" | "random" | "synchronous";
  /** At zero field. What a neuron does at zero field. Under `keep`, a silent one turns on */
  tie?: "keep" | "plus" | "minus";
  /** Temperature. A neuron flips with probability `(1 − tanh(s h / T)) / 2` */
  temperature?: number;
  /** Most sweeps. The run stops after this many sweeps */
  max_sweeps?: number;
  /** Neurons. With `binary`, a neuron that is off puts out 0 in place of −1 */
  activation?: "sign" | "binary";
  /** Self-connections. `keep` keeps the self-connections that `hebb`, `covariance`, `projection` or `random_weights` gives. They count in fields and energy */
  diagonal?: "zero" | "keep";
  /** Activity. For `covariance`: the share a of cells that are on. By default that of the stored patterns */
  activity?: number;
  /** Count only positive overlaps. For `dense` with a `power`: negative overlaps count as 0 */
  rectify?: boolean;
  /** Random patterns. `{"count": p, "activity": a}`: more patterns, after `patterns`, drawn from the seed. With `activity`, exactly round(a N) cells of each are on. By default none */
  random?: { count?: number; activity?: number };
  /** Random weights. In place of patterns, a matrix of standard normal numbers, drawn from the seed */
  random_weights?: boolean;
  /** Make the weights symmetric. Use `(W + Wᵀ) / 2` in place of the matrix W of `weights` or `random_weights` */
  symmetrise?: boolean;
  /** Cells flipped. In place of `noise`: exactly this many of the cue's known cells are flipped */
  flips?: number;
  /** Pattern that the cue was made from. The index of the pattern that a cue of cells stands for, if it fits several equally well. Only the verdict uses it */
  meant?: number;
  /** Kept cues. More cues, each cells or `{"name", "cells"}`. They are not stored, and each is run as `cue` would be, without noise */
  cues?: Array<Cells | { name?: string; cells?: Cells }>;
  /** Steps to show. The steps whose states the page shows between the cue and the result, in networks of up to 65,536 neurons */
  strip?: Array<number>;
}

export interface NetworkScene {
  version?: number;
  lab: "network";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "tools" | "cue" | "patterns" | "rule" | "connections" | "settings" | "update" | "temperature" | "noise" | "damage" | "working" | "happiness" | "energy" | "outputs" | "landscape" | "states" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "tools" | "cue" | "patterns" | "rule" | "connections" | "settings" | "update" | "temperature" | "noise" | "damage" | "working" | "happiness" | "energy" | "outputs" | "landscape" | "states" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "tools" | "cue" | "patterns" | "rule" | "connections" | "settings" | "update" | "temperature" | "noise" | "damage" | "working" | "happiness" | "energy" | "outputs" | "landscape" | "states" | "study"> };
  /** Width. The grid's width. If one side is given, the other follows from the patterns. If no cells give a size, both are 16. By default one row */
  width?: number;
  /** Height. The grid's height. By default one row */
  height?: number;
  /** Patterns. Each is cells, or an object with one of `cells`, `grey`, `builtin`, `written` and `text`, and optionally `name`, `enabled` and `size`, the `[width, height]` on which its cells were drawn */
  patterns?: Array<Pattern>;
  /** Rule. How the weights are learned. `backprop`, `unlearning` and `modern` have a page of their own */
  rule?: "hebb" | "storkey" | "projection" | "perceptron" | "dense" | "backprop" | "unlearning" | "covariance" | "modern";
  /** Beta. For `modern`: the higher it is, the more attention goes to the most similar picture */
  beta?: number;
  /** Rules to compare. Other rules to run beside it */
  compare?: Array<"hebb" | "storkey" | "projection" | "perceptron" | "dense" | "backprop" | "unlearning" | "covariance">;
  /** Back-propagation. How that rule trains */
  backprop?: { epochs?: number; rate?: number; noise?: number; steps?: number; seed?: number; saved?: { of?: string; weights?: PackedNumbers; curve?: PackedNumbers; kept?: number } };
  /** Unlearning. How that rule trains */
  unlearning?: { epochs?: number; rate?: number; seed?: number; saved?: { of?: string; weights?: PackedNumbers; curve?: PackedNumbers; kept?: number } };
  /** Normalize (divide by N). Divide Hebb's weights by N; see also `dense` */
  normalize?: boolean;
  /** Energy function. For `dense`: a power, in place of the exponential */
  power?: number;
  /** Weights. A matrix in place of patterns; `weights[i][j]` is from j to i */
  weights?: Array<Array<number>>;
  /** Mixing matrix. A p by p matrix A, under `hebb` or `projection`; see motion */
  mixing?: Array<Array<number>>;
  /** Transformation. `{"shift": [dx, dy]}` (right and down, wrapping), `"rotate"` (a quarter turn clockwise) or `"mirror"` (left for right) */
  transform?: "rotate" | "mirror" | { shift?: Array<number> };
  /** Cue out of line by. How many times the transform is applied to the cue, before its noise */
  displace?: number;
  /** Bias. A number for each neuron, or one for all */
  bias?: number | Array<number>;
  /** Connections cut. The share of connections cut, in symmetric pairs, rounded to a count */
  damage?: number;
  /** Cue. Cells, `{"pattern": index}`, `{"text": fragment}` or `{"grey": …}`. By default all unknown */
  cue?: Cells | { pattern?: number; text?: string; grey?: Greys };
  /** Noise. The share of the cue's known cells flipped before the run, rounded to a count */
  noise?: number;
  /** Unknown cells start. How the cue's unknown cells start. With `zero`, they are silent until they are first updated */
  unknown?: "random" | "zero";
  /** Clamped cells. A list of indices, `"known"`, or packed cells */
  clamp?: Clamp;
  /** Updates. The order of updates. `random` may pick a neuron twice in a sweep. A sweep is as many updates as there are free neurons */
  update?: "shuffled" | "ordered" | "random" | "synchronous";
  /** At zero field. What a neuron does at zero field. Under `keep`, a silent one turns on */
  tie?: "keep" | "plus" | "minus";
  /** Temperature. A neuron flips with probability `(1 − tanh(s h / T)) / 2` */
  temperature?: number;
  /** Most sweeps. The run stops after this many sweeps */
  max_sweeps?: number;
  /** Self-connections. `keep` keeps the self-connections that `hebb`, `covariance`, `projection` or `random_weights` gives. They count in fields and energy */
  diagonal?: "zero" | "keep";
  /** Activity. For `covariance`: the share a of cells that are on. By default that of the stored patterns */
  activity?: number;
  /** Count only positive overlaps. For `dense` with a `power`: negative overlaps count as 0 */
  rectify?: boolean;
  /** Random patterns. `{"count": p, "activity": a}`: more patterns, after `patterns`, drawn from the seed. With `activity`, exactly round(a N) cells of each are on. By default none */
  random?: { count?: number; activity?: number };
  /** Random weights. In place of patterns, a matrix of standard normal numbers, drawn from the seed */
  random_weights?: boolean;
  /** Make the weights symmetric. Use `(W + Wᵀ) / 2` in place of the matrix W of `weights` or `random_weights` */
  symmetrise?: boolean;
  /** Cells flipped. In place of `noise`: exactly this many of the cue's known cells are flipped */
  flips?: number;
  /** Pattern that the cue was made from. The index of the pattern that a cue of cells stands for, if it fits several equally well. Only the verdict uses it */
  meant?: number;
  /** Kept cues. More cues, each cells or `{"name", "cells"}`. They are not stored, and each is run as `cue` would be, without noise */
  cues?: Array<Cells | { name?: string; cells?: Cells }>;
  /** Steps to show. The steps whose states the page shows between the cue and the result, in networks of up to 65,536 neurons */
  strip?: Array<number>;
  /** Neurons. The kind of neuron, below */
  activation?: "sign" | "binary" | "saturating" | "tanh" | "sigmoid";
  /** Gain g. g; two-state neurons ignore it */
  gain?: number;
  /** Continuous time. For `tanh` and `sigmoid`: `du/dt = −u + h`, with u in place of h in the output. A sweep is one unit of time, and `update` is ignored */
  continuous?: boolean;
  /** Start. Each neuron's first output, in place of `cue` and `noise`; not for two-state neurons */
  start?: Array<number>;
  /** Order of updates. Every neuron once, for `ordered` updates. By default 0, 1, 2… */
  order?: Array<number>;
  /** Neurons picked by hand. Step k updates neuron `picks[k]` in place of the one whose turn it is. The run doesn't end before the last */
  picks?: Array<number>;
  /** Positions. `[x, y]` for each neuron, across and down the picture. By default a ring */
  positions?: Array<Array<number>>;
  /** Thresholds in place of biases. The page, the working and exports write each bias b as the threshold θ = −b. The key `bias` still holds b */
  thresholds?: boolean;
  /** Energy without the ½. Every energy is doubled, on the page and in the result: `−Σ w_ij s_i s_j − 2 Σ b_i s_i`. The rule `dense` ignores it */
  double_energy?: boolean;
}

export interface CapacityScene {
  version?: number;
  lab: "capacity";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "experiment" | "measure" | "progress" | "rule" | "settings" | "trials" | "point" | "errors" | "crosstalk" | "table" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "experiment" | "measure" | "progress" | "rule" | "settings" | "trials" | "point" | "errors" | "crosstalk" | "table" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "experiment" | "measure" | "progress" | "rule" | "settings" | "trials" | "point" | "errors" | "crosstalk" | "table" | "study"> };
  /** Question. What is plotted against what. It also sets the defaults of the factors */
  experiment?: "load" | "noise" | "damage" | "starts" | "temperature" | "errors";
  /** What to plot. What the main plot shows. All are measured */
  measure?: "overlap" | "recalled" | "exact";
  /** Rules. Normalized. `backprop` and `unlearning` train with their default settings */
  rule?: "hebb" | "storkey" | "projection" | "perceptron" | "dense" | "backprop" | "unlearning" | "covariance" | Array<"hebb" | "storkey" | "projection" | "perceptron" | "dense" | "backprop" | "unlearning" | "covariance">;
  /** Neurons. N */
  neurons?: number | Array<number>;
  /** Loads, p / N. p is the load times N, rounded, and at least 1. By default 0.015 to 0.3 in 20 points; for `noise` and `damage`, 0.05; for `starts`, 0.01 to 0.1 in 10; for `temperature`, 0.01 to 0.21 in 11; for `errors`, 0.05 to 1 in 20 */
  loads?: number | Array<number>;
  /** Connections cut. The share of connections cut. By default 0; in its own experiment, 0 to 0.95 in 20 */
  damage?: number | Array<number>;
  /** Cue noise. The share of the cue that is flipped. Not for `starts`. By default 0; in its own experiment, 0 to 0.5 in 21 */
  noise?: number | Array<number>;
  /** Temperature. Above 0, every run lasts `max_sweeps`. By default 0; in its own experiment, 0 to 1.1 in 12 */
  temperature?: number | Array<number>;
  /** Energy function. For `dense`: a power, in place of the exponential */
  power?: number;
  /** Trials per point. The number of networks that are tested at each point */
  trials?: number;
  /** Cues per trial. The number of runs in each network, at each point */
  cues?: number;
  /** Most sweeps. A run stops after this many */
  max_sweeps?: number;
  /** Updates. As in the memory lab */
  update?: "shuffled" | "ordered" | "random" | "synchronous";
  /** At zero field. What a neuron does at zero field, in the runs and in `bit_error` */
  tie?: "keep" | "plus" | "minus";
  /** Bias. The same for every neuron. A threshold θ is a bias of −θ */
  bias?: number | Array<number>;
  /** Self-connections. `keep` keeps the self-connections that `hebb`, `covariance` or `projection` gives */
  diagonal?: "zero" | "keep" | Array<"zero" | "keep">;
  /** Kind of neuron. With `binary`, a neuron that is off puts out 0 in place of −1 */
  activation?: "sign" | "binary";
  /** Activity. Exactly round(a N) cells of each pattern are on, and `covariance` uses this a. By default each cell is on with probability ½ */
  activity?: number;
  /** Count only positive overlaps. For `dense` with a `power`: negative overlaps count as 0 */
  rectify?: boolean;
}

export interface BamScene {
  version?: number;
  lab: "bam";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "noise" | "pairs" | "rule" | "settings" | "valleys" | "energy" | "overlaps" | "neuron" | "weights" | "test" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "noise" | "pairs" | "rule" | "settings" | "valleys" | "energy" | "overlaps" | "neuron" | "weights" | "test" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "noise" | "pairs" | "rule" | "settings" | "valleys" | "energy" | "overlaps" | "neuron" | "weights" | "test" | "study"> };
  /** Size of layer x. `[width, height]`. If no cells give a size, `[16, 16]`. By default one row */
  x_size?: Array<number>;
  /** Size of layer y. `[width, height]`. If no cells give a size, `[64, 16]`. By default one row */
  y_size?: Array<number>;
  /** Pairs. Each has `x` and `y`, and optionally `name` and `enabled`. A side is cells, or an object with one of `cells`, `builtin` and `written` */
  pairs?: Array<{ x?: Cells | { cells?: Cells; grey?: Greys; builtin?: string; written?: string; text?: string; size?: Array<number> }; y?: Cells | { cells?: Cells; grey?: Greys; builtin?: string; written?: string; text?: string; size?: Array<number> }; name?: string; enabled?: boolean }>;
  /** Rule. `storkey` and `projection` need `hopfield` */
  rule?: "hebb" | "storkey" | "projection" | "perceptron";
  /** Hopfield network as a BAM. Each `x` is paired with itself, and `y` and `y_size` may be left out */
  hopfield?: boolean;
  /** Cue. `{"x": …}` or `{"y": …}`, holding cells, `{"pair": index}`, or `{}` for all unknown. By default x, all unknown */
  cue?: { x?: Cells | { pair?: number }; y?: Cells | { pair?: number } };
  /** Noise. The share of the cue's known cells flipped before the run, rounded to a count */
  noise?: number;
  /** Unknown cells start. On the cued layer. With `zero`, they are silent until first updated */
  unknown?: "random" | "zero";
  /** Clamped cells. On the cued layer: a list of indices, `"known"`, or packed cells */
  clamp?: Clamp;
  /** At zero field. What a neuron does at zero field. Under `keep`, a silent one turns on */
  tie?: "keep" | "plus" | "minus";
  /** Pair that the cue was made from. For a cue of cells: the index of the pair that it stands for. The verdict uses it if the cue fits several pairs equally well */
  meant?: number;
}

export interface TspScene {
  version?: number;
  lab: "tsp";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "edit" | "draw" | "matrix" | "cities" | "method" | "parameters" | "polish" | "runs" | "histogram" | "yardsticks" | "energy" | "neuron" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "edit" | "draw" | "matrix" | "cities" | "method" | "parameters" | "polish" | "runs" | "histogram" | "yardsticks" | "energy" | "neuron" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "edit" | "draw" | "matrix" | "cities" | "method" | "parameters" | "polish" | "runs" | "histogram" | "yardsticks" | "energy" | "neuron" | "study"> };
  /** Cities. `[[x, y], …]`. A run needs at least three. By default Hopfield and Tank's 10 cities */
  cities?: Array<Array<number>>;
  /** Distance. `great-circle` is kilometres between `[longitude, latitude]` in degrees. The last four are TSPLIB's; `geo` takes `[latitude, longitude]` as DDD.MM */
  metric?: "euclidean" | "great-circle" | "euc-2d" | "ceil-2d" | "att" | "geo";
  /** Distances. A symmetric matrix in place of `cities`; its diagonal is ignored */
  distances?: Array<Array<number>>;
  /** Names. A name for each city */
  names?: Array<string>;
  /** Places on the map. Where to draw each city. No run depends on it */
  display?: Array<Array<number>>;
  /** Method. The network, below. Above 300 cities it must be `multiscale` */
  method?: "annealed" | "smooth" | "hopfield-tank" | "multiscale";
  /** Parameters. An object with any of the method's parameters. By default below */
  parameters?: { gamma?: number; cooling?: number; rounds?: number } | { a?: number; b?: number; c?: number; d?: number; m?: number; rate?: number; x0?: number; u0?: number; sharpening?: number; noise?: number; sweeps?: number } | { a?: number; b?: number; c?: number; d?: number; m?: number; u0?: number; tau?: number; time_step?: number; noise?: number; max_steps?: number } | { gamma?: number; cooling?: number; region?: number; rounds_per_city?: number };
  /** Runs. Run k is the same however many there are. 0 only measures `tour` */
  runs?: number;
  /** Replay run. The run that the page plays */
  replay?: number;
  /** Compare the three methods. `annealed`, `smooth` and `hopfield-tank` all make as many runs. Up to 300 cities */
  compare?: boolean;
  /** Polish the tour with 2-opt. Also report what 2-opt makes of each valid tour */
  polish?: boolean;
  /** Your tour. Each city once, to be measured as given */
  tour?: Array<number>;
  /** Parameters of the other methods. Such as `{"smooth": {"d": 400}}`, for `compare`. The page keeps a method's parameters here while another is chosen. The entry of `method` itself is not used */
  other_parameters?: { annealed?: { gamma?: number; cooling?: number; rounds?: number }; smooth?: { a?: number; b?: number; c?: number; d?: number; m?: number; rate?: number; x0?: number; u0?: number; sharpening?: number; noise?: number; sweeps?: number }; "hopfield-tank"?: { a?: number; b?: number; c?: number; d?: number; m?: number; u0?: number; tau?: number; time_step?: number; noise?: number; max_steps?: number }; multiscale?: { gamma?: number; cooling?: number; region?: number; rounds_per_city?: number } };
}

export interface OptimiseScene {
  version?: number;
  lab: "optimise";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "edit" | "problem" | "terms" | "method" | "runs" | "histogram" | "energy" | "neuron" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "edit" | "problem" | "terms" | "method" | "runs" | "histogram" | "energy" | "neuron" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "edit" | "problem" | "terms" | "method" | "runs" | "histogram" | "energy" | "neuron" | "study"> };
  /** Problem. The problem, below. Keys that belong to other problems are ignored. By default the one whose keys are given, or `queens` */
  problem?: "rooks" | "queens" | "sudoku" | "colouring" | "max-cut" | "qubo" | "custom";
  /** Board size. For `rooks` and `queens`: the squares along a side */
  size?: number;
  /** Placed pieces. The squares on which a piece is held, row by row from 0 */
  clamp?: Array<number>;
  /** Givens. For `sudoku`: 81 characters, row by row, with `.` or `0` for an empty square. By default empty */
  grid?: string;
  /** Vertices. How many the graph has. By default as many as `edges` needs */
  vertices?: number;
  /** Edges. `[i, j]` or `[i, j, weight]`, with vertices from 0. For a `qubo` with no `matrix`, the entries of Q that are not 0 */
  edges?: Array<Array<number>>;
  /** Places of the vertices. Where to draw each vertex, from the top left. No run depends on it. By default laid out by the page */
  places?: Array<Array<number>>;
  /** Colours. For `colouring`: how many may be used */
  colours?: number;
  /** Matrix Q. For `qubo`. It need not be symmetric */
  matrix?: Array<Array<number>>;
  /** Names. One for each neuron of a `custom` problem, or for each vertex */
  names?: Array<string>;
  /** Costs. For `custom`: what each neuron costs when it is on. By default 0 for each name */
  costs?: Array<number>;
  /** Constraints. For `custom`: each is like `{"rule": "exactly-one", "of": [0, 1, 2]}`, with the rule `exactly-one`, `at-most-one` or `not-both` */
  constraints?: Array<{ rule?: "exactly-one" | "at-most-one" | "not-both"; of?: Array<number> }>;
  /** Strengths. The factor on each term of the energy, such as `{"diagonals": 0.5}`. By default below */
  strengths?: { rows?: number; columns?: number; diagonals?: number; squares?: number; boxes?: number; givens?: number; vertices?: number; edges?: number; exactly_one?: number; at_most_one?: number; not_both?: number };
  /** Method. How the neurons are updated, below */
  method?: "annealed" | "descent" | "mean-field";
  /** Sweeps of cooling. The sweeps in which the temperature falls. `descent` has none. By default below */
  sweeps?: number;
  /** First temperature. That of the first sweep. By default below */
  hot?: number;
  /** Last temperature. That of the last sweep of cooling. By default below */
  cold?: number;
  /** Runs. Run k is the same however many there are */
  runs?: number;
  /** Replay run. The run that the page plays, from 0 */
  replay?: number;
  /** Compare the three methods. The other two methods make as many runs */
  compare?: boolean;
}

export interface FlowScene {
  version?: number;
  lab: "flow";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "aim" | "mixing" | "settings" | "temperature" | "start" | "neurons" | "overlaps" | "steady" | "equation" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "aim" | "mixing" | "settings" | "temperature" | "start" | "neurons" | "overlaps" | "steady" | "equation" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "aim" | "mixing" | "settings" | "temperature" | "start" | "neurons" | "overlaps" | "steady" | "equation" | "study"> };
  /** Mixing matrix. The matrix A. Without it, p is the length of `start`, or else 2. By default the identity */
  mixing?: Array<Array<number>>;
  /** Temperature. T */
  temperature?: number;
  /** Start. An overlap for each pattern. By default 0.6, 0.2, then zeros */
  start?: Array<number>;
  /** Duration in sweeps. In sweeps; it need not be whole */
  duration?: number;
  /** Neurons. The size N of the real network. With 0, only the equation is solved */
  neurons?: number;
  /** Other paths. For two patterns: further starts, whose paths are drawn for up to 40 sweeps */
  trails?: Array<Array<number>>;
}

export interface FieldScene {
  version?: number;
  lab: "field";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "space" | "connections" | "coupling" | "start" | "energy" | "overlaps" | "equation" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "space" | "connections" | "coupling" | "start" | "energy" | "overlaps" | "equation" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "space" | "connections" | "coupling" | "start" | "energy" | "overlaps" | "equation" | "study"> };
  /** Size. `[n]` for a line, `[w, h]` for a lattice. Without it, a listed `start` is a line */
  size?: Array<number>;
  /** Boundary. `odd` is for a line: the ends reflect, and the left half is minus the mirror image of the right */
  boundary?: "periodic" | "reflecting" | "odd";
  /** Kernel. On a lattice it is the product of one across and one down, so a box is square */
  kernel?: "box" | "gaussian";
  /** Range. For a box, how many places it reaches to each side; a fraction gives the last place part of a weight. For a Gaussian, its standard deviation σ; it is cut off at 4σ */
  range?: number;
  /** Coupling K. K */
  coupling?: number;
  /** Stored patterns. How many random patterns a lattice stores */
  patterns?: number;
  /** Start. `"random"` is uniform from −1 to 1 at each place. Or a number for all places, or a list with one for each, row by row */
  start?: "random" | number | Array<number> | PackedNumbers;
  /** Cue. `{"pattern": 0, "size": 0.2}`: that pattern replaces the start in the top left corner, over this share of each side */
  cue?: { pattern?: number; size?: number };
  /** Duration in sweeps. In sweeps; it need not be whole */
  duration?: number;
}

export interface BoltzmannScene {
  version?: number;
  lab: "boltzmann";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "patterns" | "settings" | "temperature" | "training" | "energy" | "distance" | "curve" | "phases" | "weights" | "neuron" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "patterns" | "settings" | "temperature" | "training" | "energy" | "distance" | "curve" | "phases" | "weights" | "neuron" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "paint" | "cue" | "patterns" | "settings" | "temperature" | "training" | "energy" | "distance" | "curve" | "phases" | "weights" | "neuron" | "study"> };
  /** Mode. See above. By default the first that has a use for all the keys */
  mode?: "sample" | "learn" | "pictures";
  /** Width. For `pictures`. If there are patterns and neither side is given, the grid is one row. By default 16 */
  width?: number;
  /** Height. For `pictures`. By default 16 */
  height?: number;
  /** Visible neurons. For `sample` and `learn`. Patterns or `weights` set it too. By default 8; for `learn`, 3 */
  visible?: number;
  /** Hidden neurons. If `weights` are given, it follows from their size. By default 0; for `learn`, 4; for `pictures`, 64 */
  hidden?: number;
  /** Groups of visible neurons. For `sample` and `learn`: equal groups of visible neurons, connected only through hidden ones */
  groups?: number;
  /** Patterns. For `learn` and `pictures`. As in the memory lab, except sentences. By default even parity; for `pictures`, none */
  patterns?: Array<Pattern>;
  /** Distorted copies of each. For `pictures`: distorted copies of each pattern. By default 0 */
  copies?: number;
  /** Built-in set. For `pictures`: pictures that are made as they are needed. By default `digits`; with patterns, `none` */
  set?: "none" | "bars-and-stripes" | "digits";
  /** How many. For `pictures`: how many the set gives. By default 1,000 */
  count?: number;
  /** Method. For `learn`, `sampled` or `exact`; for `pictures`, `cd` or `pcd`. By default `sampled`; for `pictures`, `cd` */
  method?: "sampled" | "exact" | "cd" | "pcd";
  /** Epochs. For `learn` and `pictures`. By default 2,000; for `pictures`, 30 */
  epochs?: number;
  /** Rate. For `learn` and `pictures`. It falls evenly to zero through the second half of training. By default 0.1 */
  rate?: number;
  /** Early decay of the weights. For `learn`: weights lose `rate × decay` of their size in the first epoch, fading to none half-way. By default 0 */
  decay?: number;
  /** Batch. For `learn` and `pictures`: the number of chains that are averaged for each change of the weights. By default 32; for `pictures`, 20 */
  batch?: number;
  /** Sweeps, k. For `learn` and `pictures`: the sweeps of each chain. By default 8; for `pictures`, 1 */
  k?: number;
  /** Temperature. For `sample` */
  temperature?: number;
  /** Annealing. For `sample`: cools to `temperature` first. `{"from": 10, "sweeps": 200, "cooling": "geometric"}`, or `"linear"` */
  anneal?: { from?: number; sweeps?: number; cooling?: "geometric" | "linear" };
  /** Sweeps. For `sample`, those in which states are counted; for `pictures`, those of dreaming. By default 100,000; for `pictures`, 300 */
  sweeps?: number;
  /** Cue. For `sample`, the start, for the visible neurons or all, with unknown cells at random. For `pictures`, a picture to complete, by default the first test with its lower half blank */
  cue?: Cells;
  /** Clamped neurons. For `sample`: indices, or `"known"` */
  clamp?: Clamp;
  /** Weights. Before any training. General: symmetric, with a zero diagonal and the visible neurons first. Restricted: a row for each hidden neuron, or packed. By default random */
  weights?: Array<Array<number>> | PackedNumbers;
  /** Biases. The visible neurons first. A restricted machine's visible biases start at the mean picture's log odds. By default 0 */
  bias?: Array<number> | PackedNumbers;
}

export interface SpeechScene {
  version?: number;
  lab: "speech";
  seed?: number;
  title?: string;
  notes?: string;
  study?: Study;
  view?: { autoplay?: boolean; speed?: "auto" | "max" | number; theme?: "auto" | "light" | "dark"; step?: number; hide?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "record" | "sample" | "grammar" | "connections" | "rule" | "node" | "pruning" | "learning" | "study">; lock?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "record" | "sample" | "grammar" | "connections" | "rule" | "node" | "pruning" | "learning" | "study">; show?: Array<"title" | "notes" | "transport" | "timeline" | "speed" | "verdict" | "export" | "record" | "sample" | "grammar" | "connections" | "rule" | "node" | "pruning" | "learning" | "study"> };
  /** Digits to say. Digits for a synthesised sample, as `"427"` or `"four two seven"` */
  say?: string | number;
  /** Voice. The network was not trained on either voice */
  voice?: "woman" | "man";
  /** Gap between words. Seconds between the sample's words */
  gap?: number;
  /** Noise. The loudness of the noise, divided by that of the words */
  noise?: number;
  /** Recording. A recording in place of the four keys above: 24 bytes for each 20 ms, in unpadded base64url */
  features?: string;
  /** Private recording. Links leave out `features`. Without them, the scene has no sound */
  private?: boolean;
  /** What may be said. `"any"`, `{"length": 4}`, or `{"numbers": ["112", "999"]}` */
  grammar?: "any" | { length?: number; numbers?: Array<string | number> };
  /** Weights learned by. Which trained weights to use, and how to correct them */
  rule?: "perceptron" | "back-propagation";
  /** Connections switched off. Families of connections to switch off: a list, or one name */
  off?: "order" | "sequence" | "silence" | "overlap" | "mutual" | "phoneme-to-evidence" | "evidence-to-word" | "word-to-phoneme" | "word-to-grammar" | "grammar-to-word" | "bias" | Array<"order" | "sequence" | "silence" | "overlap" | "mutual" | "phoneme-to-evidence" | "evidence-to-word" | "word-to-phoneme" | "word-to-grammar" | "grammar-to-word" | "bias">;
  /** Prune unlikely nodes. Whether unlikely nodes are dropped */
  prune?: boolean;
  /** What was really said. Digits to learn from this utterance before the run; `""` for none at all */
  correction?: string | number;
  /** Earlier corrections. Packed changes to the rule's weights, from earlier corrections. By default none */
  adjustments?: PackedNumbers;
}

export type Cells = string | Array<number | Array<number>> | PackedCells;

export type Clamp = "known" | "none" | Array<number> | PackedCells;

export type Greys = string | Array<number | null>;

export type PackedCells = { length?: number; on?: string; known?: string };

export type PackedNumbers = { bytes?: number; packed?: string };

export type Pattern = Cells | { name?: string; enabled?: boolean; cells?: Cells; grey?: Greys; builtin?: string; written?: string; text?: string; size?: Array<number> };

export type Study = { vary?: Record<string, Array<unknown>>; trials?: number; measure?: string; plot?: "curves" | "map" };
