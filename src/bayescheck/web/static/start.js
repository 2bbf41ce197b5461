const form = document.getElementById("check");
const picker = form.elements.files;

function complain(text) {
  const notice = document.getElementById("problem");
  notice.replaceChildren(Object.assign(document.createElement("p"), { textContent: text }));
  notice.hidden = false;
  picker.value = "";
}

// A browser shows its own error page when the server refuses an upload midway, so the limits are told here first.
function checkChosenFiles() {
  const files = [...picker.files];
  const [mostFiles, mostBytes] = [Number(form.dataset.mostFiles), Number(form.dataset.mostBytes)];
  const withHeaders = files.reduce((bytes, file) => bytes + file.size + 1000, 0);
  if (files.length > mostFiles || withHeaders > mostBytes) {
    complain(`That is too much at once. This page takes up to ${mostFiles} files with ${mostBytes / 2 ** 20} MB in all.`);
  } else if (files.length) {
    form.requestSubmit();
  }
}

picker.addEventListener("change", checkChosenFiles);
// Files chosen before this script ran. After Back, they are the last check's, restored by the browser.
if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") picker.value = "";
else checkChosenFiles();
addEventListener("pageshow", (event) => event.persisted && (picker.value = ""));

// The whole window takes a drop: a near miss would otherwise open the file in place of this page.
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.remove("dragging");
  if ([...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
    complain("That is a folder. Open it, select the papers in it, and drop those; or drop a zip of the folder.");
    return;
  }
  picker.files = event.dataTransfer.files;
  checkChosenFiles();
});
