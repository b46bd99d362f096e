// The terms that the page defines wherever they occur in notes, verdicts, help texts and lessons.

/**
 * @typedef {object} Term
 * @property {string[]} names As the page writes it, the headword first. Case and a plural in -s need no entry.
 * @property {string} meaning One or two plain sentences.
 * @property {string[]} [notIn] Labs in which the word means something else.
 */

/** @type {Term[]} */
export const TERMS = [
  {
    names: ["annealing", "anneal", "annealed"],
    meaning: "Starting at a high temperature and lowering it slowly, so that the network can leave shallow valleys.",
  },
  {
    names: ["attention"],
    meaning: "The share that each stored picture has in the next state. The most similar picture gets the most.",
  },
  {
    names: ["attractor"],
    meaning: "A state, or a cycle of states, that the network moves towards and then does not leave.",
  },
  {
    names: ["BAM"],
    meaning: "Bidirectional associative memory: two layers of neurons that store pairs. Each half recalls the other.",
  },
  { names: ["basin", "basin of attraction"], meaning: "All the starting states that lead to the same final state." },
  {
    names: ["bias", "biases"],
    meaning: "A constant that is added to a neuron’s field. A threshold θ is the same as a bias of −θ.",
  },
  { names: ["clamped", "clamp"], meaning: "A clamped neuron is held fixed. It is never updated." },
  {
    names: ["coupling"],
    meaning: "How strongly a place responds to its neighbours. It is 1 divided by the temperature.",
    notIn: ["optimise"],
  },
  {
    names: ["crosstalk"],
    meaning: "The part of a neuron’s field that comes from the other stored patterns. Too much of it causes errors.",
  },
  { names: ["cue"], meaning: "The state that recall starts from. It is usually a damaged or incomplete pattern." },
  {
    names: ["domain"],
    meaning: "A region in which neighbouring places have the same sign. The border between two domains is a wall.",
  },
  {
    names: ["energy", "energies"],
    meaning: "A number for each state of the network. It is low when the neurons agree with their weights.",
  },
  {
    names: ["erfc"],
    meaning: "The complementary error function. ½ erfc(x / √2) is the chance that a standard normal number is above x.",
  },
  { names: ["epoch"], meaning: "One round of training, which uses all of the training data once." },
  {
    names: ["field"],
    meaning: "A neuron’s total input: each other neuron’s state times its weight, added up, plus the bias.",
  },
  {
    names: ["fixed point", "stable state"],
    meaning: "A state that does not change any more when the network is updated.",
  },
  {
    names: ["free energy"],
    meaning: "The energy minus the temperature times the entropy. Above temperature 0, this is what falls.",
  },
  { names: ["gain"], meaning: "How steeply a neuron’s output rises with its input. A high gain gives on or off." },
  { names: ["half-step"], meaning: "One update of all the neurons in one layer of a BAM." },
  {
    names: ["happiness"],
    meaning: "A neuron’s state times its field. If it is negative, the neuron flips when it is updated.",
  },
  {
    names: ["Hebb’s rule", "Hebb rule"],
    meaning: "For each pattern, add 1 to a weight if its two neurons agree, and subtract 1 if they differ.",
  },
  {
    names: ["hidden neuron"],
    meaning: "A neuron that is not part of the patterns. Training decides what it responds to.",
  },
  {
    names: ["inverse"],
    meaning: "A pattern with every cell flipped. Without biases, it has the same energy as the pattern.",
  },
  { names: ["kernel"], meaning: "The function that says how the strength of a connection depends on distance." },
  { names: ["limit cycle"], meaning: "A closed path that the state follows for ever, and that nearby paths join." },
  { names: ["load"], meaning: "The number of stored patterns divided by the number of neurons." },
  { names: ["mixture"], meaning: "A state that combines several stored patterns, and is equal to none of them." },
  {
    names: ["overlap"],
    meaning: "How similar two states are: 1 if they are equal, about 0 if unrelated, and −1 if one is the inverse.",
    notIn: ["speech"],
  },
  {
    names: ["perceptron rule"],
    meaning: "A learning rule that tests the examples many times, and corrects the weights after each error.",
  },
  { names: ["phoneme"], meaning: "One sound of a language, such as the “s” in “six”." },
  {
    names: ["projection rule", "pseudo-inverse rule"],
    meaning: "A learning rule that removes the crosstalk between the patterns, so that similar ones are stable too.",
  },
  { names: ["pruned"], meaning: "Removed from the network during the run, because it was almost inactive." },
  {
    names: ["seed"],
    meaning: "The number from which all random choices are made. The same seed always gives the same run.",
  },
  {
    names: ["self-connection"],
    meaning: "A weight from a neuron to itself. These are the diagonal of the weight matrix.",
  },
  {
    names: ["silent"],
    meaning: "A silent neuron has the state 0. It adds nothing to any field until it is first updated.",
    notIn: ["speech"],
  },
  { names: ["spurious state", "spurious"], meaning: "A stable state that is not one of the stored patterns." },
  {
    names: ["standard error"],
    meaning: "How uncertain a mean is. Four times as many trials make it half as large.",
  },
  { names: ["sweep"], meaning: "As many updates as there are neurons: usually one update of each." },
  { names: ["synchronous"], meaning: "All neurons are updated at the same time, from the same old state." },
  {
    names: ["temperature"],
    meaning: "How random the updates are. At 0, a neuron always takes the sign of its field.",
  },
  {
    names: ["tie rule"],
    meaning: "What a neuron does when its field is exactly zero: keep its state, turn on, or turn off.",
  },
  {
    names: ["valley", "local minimum", "local minima"],
    meaning: "A state whose energy is lower than that of the states near it. A run at temperature 0 stops there.",
  },
];
