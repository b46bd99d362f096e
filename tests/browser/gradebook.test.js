// Marks for a course site: SCORM packages against scorm-again's API, question banks from the Share
// dialog, and scores for a host that has reloaded.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { saved } from "./support/files.js";
import { useHost } from "./support/host.js";
import { Embed, eventually, fragmentOf, Lab, useSite } from "./support/lab.js";
import { PROGRAM } from "./support/native.js";

const site = useSite();
const host = useHost(site);

const LESSON = {
  title: 'Week 3: </title></script> & "$&"',
  steps: [
    { example: "blinking", predict: { question: "Does it rest?", choices: ["Yes", "No"], answer: 1 } },
    { name: "sum", exercise: "energy" },
    { exercise: "field" },
    { example: "spoken-digits" },
  ],
};

const native = (words, options) => execFileSync(resolve(PROGRAM), words, { encoding: "utf8", ...options });
const textIn = (zip, name) => Buffer.from(unzipSync(zip)[name]).toString();

/** The package that the command line makes, from a folder outside the checkout. */
function packageOf(lesson) {
  const cwd = mkdtempSync(join(tmpdir(), "scorm-"));
  native(["lesson", "-", "--scorm", "out.zip"], { cwd, input: JSON.stringify(lesson) });
  const zip = readFileSync(join(cwd, "out.zip"));
  rmSync(cwd, { recursive: true });
  return zip;
}

/** A course site's page. `committed` is what its server has, and `faults` lists the calls that it refused. */
function courseSite(core, suspended, body) {
  host.put("scorm12.js", readFileSync("node_modules/scorm-again/dist/scorm12.min.js"));
  const start = (cmi) => {
    const api = new Scorm12API({ strict_errors: true, logLevel: 5 });
    api.loadFromJSON(cmi, "cmi");
    Object.assign(window, { faults: [], committed: {}, isDown: false, isFinished: false, API: {} });
    for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
      API[name] = (...values) => {
        if (isDown && name === "LMSCommit") return "false";
        const reply = api[name](...values);
        // scorm-again takes more suspend_data than the standard does.
        const isFault =
          api.LMSGetLastError() !== "0" || values.some((it) => typeof it !== "string" || it.length > 4096);
        if (isFault) faults.push([name, ...values]);
        if (name === "LMSCommit") committed = api.renderCMIToJSONObject().cmi;
        isFinished = name === "LMSFinish";
        return reply;
      };
    }
  };
  const cmi = JSON.stringify({ core, suspend_data: suspended });
  return host.open(`<script src="scorm12.js"></script><script>(${start})(${cmi})</script>${body}`);
}

/** Opens the package two frames below the API, in a browser that has stored nothing. */
async function launch(core, suspended = "") {
  host.put("player.html", '<iframe src="package.html" width="1200" height="820"></iframe>');
  const page = await courseSite(core, suspended, '<iframe src="player.html" width="1250" height="860"></iframe>');
  const lab = new Lab(page, await page.waitForFrame((frame) => frame.url().includes("package.html")));
  await lab.sees("main h1", /Week 3/);
  return lab;
}

const seesCommit = (page, check) => eventually(async () => check(await page.evaluate(() => committed)));

async function seedIn(lab) {
  await lab.control("Check");
  return /\d+/.exec(await lab.text(".seed"))[0];
}

async function solve(lab, kind, label) {
  await lab.control(label);
  const { answer } = JSON.parse(native(["exercise", kind, "--seed", await seedIn(lab)]));
  await lab.type(label, answer);
  await lab.click("Check");
  await lab.sees(".mark", /Right\./);
  return answer;
}

test("a SCORM package reports each answer, resumes in another browser, and never lowers a score", async () => {
  host.put("package.html", textIn(packageOf(LESSON), "index.html"));
  const first = await launch({ student_id: "s1" });
  assert.equal(await first.text("main h1"), LESSON.title);
  await seesCommit(first.page, ({ core }) =>
    assert.deepEqual([core.lesson_status, core.score.raw], ["incomplete", ""]),
  );
  await first.click("No");
  await first.click("Next");
  const seed = await seedIn(first);
  const answer = await solve(first, "energy", "Energy");
  await seesCommit(first.page, ({ core }) =>
    assert.deepEqual([core.lesson_status, core.score.raw], ["incomplete", "50"]),
  );
  await first.click("Next");
  await first.control("Field");
  const drawn = await seedIn(first);
  await first.click("New numbers");
  await eventually(async () => assert.notEqual(await seedIn(first), drawn));
  const redrawn = await seedIn(first);
  // An answer that can't fit in suspend_data is left out of it.
  await (await first.control("Field")).focus();
  await first.page.keyboard.sendCharacter("é".repeat(3000));
  assert.deepEqual(await first.frame.evaluate(() => Object.keys(localStorage).filter((it) => /progress/.test(it))), []);
  await first.page
    .frames()[1]
    .evaluate(() => document.querySelector("iframe").contentWindow.location.replace("about:blank"));
  await first.page.waitForFunction("isFinished");
  const left = await first.page.evaluate(() => ({ ...committed, faults }));
  assert.deepEqual([left.faults, left.core.exit, left.core.lesson_location], [[], "suspend", "3"]);

  const { lesson_location, lesson_status, score } = left.core;
  const again = await launch({ student_id: "s1", lesson_location, lesson_status, score }, left.suspend_data);
  await again.control("Step 1, , done");
  assert.equal(await seedIn(again), redrawn);
  await again.page.evaluate("isDown = true");
  await solve(again, "field", "Field");
  await again.sees("#course-status", /did not save your work/);
  await again.page.evaluate("isDown = false");
  await again.click("Retry");
  await seesCommit(again.page, ({ core }) =>
    assert.deepEqual([core.lesson_status, core.score.raw], ["completed", "100"]),
  );
  await again.click("Back");
  await eventually(async () => assert.equal(await (await again.control("Energy")).evaluate((it) => it.value), answer));
  await seesCommit(again.page, ({ core }) => assert.equal(core.lesson_location, "sum"));
  await again.click("Step 4, ");
  await again.status("running", "done");
  assert.deepEqual(await again.page.evaluate(() => faults), []);

  // The course site has kept a mark, but not the work behind it.
  const other = await launch(
    { student_id: "s2", lesson_location: "sum", lesson_status: "passed", score: { raw: "80" } },
    "?",
  );
  assert.notEqual(await seedIn(other), seed);
  await solve(other, "energy", "Energy");
  const kept = await other.page.evaluate(() => ({ ...committed.core, faults }));
  assert.deepEqual([kept.score.raw, kept.lesson_status, kept.faults], ["80", "passed", []]);
});

test("the Share dialog gives banks, and a package that finds its opener's API or says that there is none", async () => {
  const steps = [
    { exercise: "energy" },
    { exercise: "tour" },
    { text: "Two and two?", question: { answer: 4, points: 2 } },
  ];
  const author = await site.open(fragmentOf({ title: "Week 4", steps }));
  await author.click("Share");
  await author.click("Gradebook");
  await author.type("Versions of each question", 3);
  const moodle = await saved(author, "Moodle XML");
  await author.sees(".gradebook", /2 questions, in 4 versions.*Step 2: .* is left out/);
  const qti = unzipSync((await saved(author, "QTI for Canvas")).bytes);
  const quiz = Buffer.from(Object.entries(qti).find(([name]) => name.endsWith("/quiz.xml"))[1]).toString();
  const count = (xml, selector) => new DOMParser().parseFromString(xml, "text/xml").querySelectorAll(selector).length;
  assert.equal(await author.page.evaluate(count, moodle.text, "quiz > question[type=numerical] > answer"), 4);
  assert.equal(await author.page.evaluate(count, quiz, "assessment > section > section > item"), 4);

  const { name, bytes } = await saved(author, "SCORM package");
  assert.equal(name, "week-4.scorm.zip");
  const address = host.put("package.html", textIn(bytes, "index.html"));
  const course = await courseSite({ student_id: "s1" }, "", "");
  const opened = new Promise((resolve) => course.once("popup", resolve));
  await course.evaluate(() => void window.open("package.html"));
  const student = new Lab(await opened);
  await solve(student, "energy", "Energy");
  await student.click("Step 3, ");
  await student.sees(".lesson-text", /Two and two/);
  await (await student.frame.waitForSelector(".answer input")).type("4\n");
  await seesCommit(course, ({ core }) => assert.equal(core.score.raw, "75"));
  await student.sees("#course-status", /saved in the course\. Best score: 75%/);

  await author.page.goto(address);
  await author.sees("#course-status", /No course site was found/);
  await solve(author, "energy", "Energy");
});

test("a host that reloads learns the score, and the lesson reopens where it was left", async () => {
  const link = `${site.url}${fragmentOf({ ...LESSON, steps: LESSON.steps.slice(0, 3) })}`;
  const lab = await host.embed(`<iframe src="${link}&embed=1" width="1200" height="820"></iframe>`);
  await lab.post("score");
  assert.deepEqual(await lab.next("score"), {
    type: "hopfield-lab:score",
    lesson: LESSON.title,
    score: 0,
    max: 2,
    restored: true,
  });
  await lab.click("Next");
  await solve(lab, "energy", "Energy");
  const marked = await lab.next("score");
  await lab.click("Next");
  await lab.control("Field");

  const element = `<script src="recorder.js"></script><script src="${new URL("hopfield-lab.js", site.url)}"></script>`;
  await lab.page.goto(
    host.put("element.html", `<link rel="icon" href="data:,">${element}<hopfield-lab src="${link}"></hopfield-lab>`),
  );
  const again = new Embed(lab.page, await lab.page.waitForFrame((frame) => frame.url().startsWith(site.url)));
  assert.deepEqual(await again.next("score"), { ...marked, restored: true });
  await again.control("Field");
  assert.deepEqual(await lab.page.$eval("hopfield-lab", (it) => it.score()), { ...marked, restored: true });
});
