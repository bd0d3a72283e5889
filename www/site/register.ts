// The end of the static site's script: installs the service worker, and tells of a new deployment.

if (location.protocol !== "file:" && "serviceWorker" in navigator) {
  const { serviceWorker } = navigator;
  // Each worker announces its build when it takes over. That is news only to an older page.
  serviceWorker.addEventListener("message", ({ data }) => {
    if (data?.build && data.build !== BUILD)
      document.querySelector("tarifwerk-app")?.dispatchEvent(new Event("tarifwerk-update"));
  });
  serviceWorker.startMessages();
  serviceWorker.register("offline.js").then(
    (registration) => {
      const check = () => document.hidden || registration.update().catch(() => undefined);
      document.addEventListener("visibilitychange", check);
      setInterval(check, 3_600_000);
    },
    // Without it the site still works, only not offline.
    () => undefined,
  );
}
