// Preferences live in cookies, so that the server's first answer already has them.
const remember = (name, value) => (document.cookie = `${name}=${value}; path=/; max-age=31536000; samesite=lax`);

const actions = {
  "data-unit": (button) => {
    remember("rbi-unit", button.dataset.unit);
    location.reload();
  },
  "data-switch-theme": () => {
    const root = document.documentElement;
    const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    remember("rbi-theme", (root.dataset.theme = dark ? "light" : "dark"));
  },
  "data-skip": () => document.querySelector("main").focus(),
  "data-reload": () => location.reload(),
};

document.addEventListener("click", (event) => {
  for (const [attribute, action] of Object.entries(actions)) {
    const control = event.target.closest(`[${attribute}]`);
    if (control) {
      event.preventDefault();
      action(control);
    }
  }
});

// A server that has restarted no longer knows this page.
document.getElementById("components-reconnect-modal").addEventListener("components-reconnect-state-changed", (event) => {
  if (event.detail.state === "rejected") location.reload();
});
