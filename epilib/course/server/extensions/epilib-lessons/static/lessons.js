(() => {
  // A double click on text opens it for editing, which would show a hint's HTML. Enter still does.
  function keepHintsRendered() {
    const folded = ".jp-MarkdownCell .jp-RenderedMarkdown details";
    const keepRendered = (event) => {
      if (event.target.closest(folded)) event.stopPropagation();
    };
    const toggleOnce = (event) => {
      if (event.detail > 1 && event.target.closest(`${folded} > summary`)) event.preventDefault();
    };
    document.addEventListener("dblclick", keepRendered, true);
    document.addEventListener("click", toggleOnce, true);
  }

  // Each lesson begins with Run All Cells, which would leave its reader at the last cell.
  function keepThePlace(app) {
    let notebook, place;
    const notePlace = () => {
      notebook = app.shell.currentWidget?.content;
      place = notebook?.activeCellIndex;
    };
    for (const type of ["pointerdown", "keydown"]) window.addEventListener(type, notePlace, true);
    app.commands.commandExecuted.connect((_, { id }) => {
      if (id !== "notebook:run-all-cells" || place === undefined) return;
      notebook.activeCellIndex = place;
      notebook.scrollToItem(place).catch(() => {}); // a later scroll may overtake it
    });
  }

  // All that JupyterLab asks of a prebuilt extension. This one imports nothing, so needs no build.
  const plugins = [keepHintsRendered, keepThePlace].map((activate) => ({
    id: `epilib-lessons:${activate.name}`,
    autoStart: true,
    activate,
  }));
  (window._JUPYTERLAB ??= {})["epilib-lessons"] = {
    init: async () => {},
    get: async () => () => ({ __esModule: true, default: plugins }),
  };
})();
