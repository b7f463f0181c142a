// The demo prints /sign-in#KEY. A fragment never reaches a server or its logs, so the form carries it from here.
function signInFromAddress() {
  if (location.hash.length < 2) return;
  const form = document.forms[0];
  /** @type {HTMLInputElement} */ (form.elements.namedItem("key")).value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname + location.search);
  form.submit();
}

addEventListener("hashchange", signInFromAddress);
signInFromAddress();
