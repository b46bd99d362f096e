//! Compiling LaTeX. The library's own tests use this file too.

use std::process::Command;

/// The document compiles, with every character in a font and nothing in a margin.
pub fn assert_compiles(name: &str, document: &str) {
    let folder = std::env::temp_dir().join(format!("hopfield-lab-{name}-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("test.tex"), document).unwrap();
    let output = Command::new("pdflatex")
        .args(["-draftmode", "-no-shell-escape", "-interaction=batchmode", "test.tex"])
        .current_dir(&folder)
        .output()
        .expect("pdflatex is needed; on Debian, install texlive-latex-base");
    let log = std::fs::read(folder.join("test.log")).unwrap();
    let is_fault = |line: &&str| {
        ["!", "Overfull", "Missing character"].iter().any(|start| line.starts_with(start))
    };
    let log = String::from_utf8_lossy(&log);
    let faults: Vec<&str> = log.lines().filter(is_fault).take(20).collect();
    assert!(output.status.success() && faults.is_empty(), "{faults:#?} in {}", folder.display());
    std::fs::remove_dir_all(folder).unwrap();
}
