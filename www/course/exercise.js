// Asks an embedded lab for its result.

const exercise = /** @type {HTMLElementTagNameMap["hopfield-lab"]} */ (document.getElementById("exercise"));
const answer = /** @type {HTMLOutputElement} */ (document.getElementById("answer"));

document.getElementById("check")?.addEventListener("click", async () => {
  const result = await exercise.run();
  answer.value = `They end at ${result.state}.`;
});
