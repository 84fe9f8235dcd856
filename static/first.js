// Runs before anything is painted. It is written in old JavaScript, since it must also run in browsers that are too old.
(function () {
  var root = document.documentElement;

  // The gallery stands in the HTML. Someone who follows a link to something else should not see it flash by.
  if (location.hash.length > 1) root.className += " linked";
  addEventListener("hashchange", function () {
    root.classList.toggle("linked", location.hash.length > 1);
  });

  // A link within the page would not do, since the fragment is the app's address.
  addEventListener("click", function (event) {
    var heading = document.getElementById("homework");
    if (heading && event.target === document.getElementById("to-homework")) heading.scrollIntoView();
  });

  // src/web/theme.rs takes over once it has loaded.
  var theme = /** @type {string | null} */ (null);
  try {
    theme = localStorage.getItem("binsight.theme");
    // eslint-disable-next-line no-unused-vars
  } catch (blocked) {
    // The system's theme will do.
  }
  if (theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches) root.className += " dark";

  // Of all that the page uses, these came last: subgrid to Chrome 117 and Safari 16, and :has() to Firefox 121.
  var isRecent = "CSS" in window && CSS.supports("grid-template-rows", "subgrid") && CSS.supports("selector(:has(a))");
  addEventListener("DOMContentLoaded", function () {
    var notice = /** @type {HTMLElement} */ (document.getElementById("too-old"));
    notice.hidden = isRecent && "WebAssembly" in window;
  });
})();
