// Shows one plan's panels, and one choice of each menu, at a time. Without this script every plan is shown in turn.

/** @type {NodeListOf<HTMLButtonElement>} */
const buttons = document.querySelectorAll('#plans button');

/** @type {NodeListOf<HTMLSelectElement>} */
const menus = document.querySelectorAll('.chooser');

/** @param {string} plan */
function choosePlan(plan) {
  for (const button of buttons) {
    button.setAttribute('aria-pressed', String(button.value === plan));
  }
  for (const panel of document.querySelectorAll('[data-plan]')) {
    panel.classList.toggle('chosen', panel.getAttribute('data-plan') === plan);
  }
  document.dispatchEvent(new CustomEvent('planchosen', { detail: Number(plan) }));
}

for (const button of buttons) {
  button.addEventListener('click', () => choosePlan(button.value));
}

for (const menu of menus) {
  menu.addEventListener('change', () => {
    for (const view of document.querySelectorAll(`[data-menu="${menu.id}"]`)) {
      view.toggleAttribute('hidden', view.getAttribute('data-choice') !== menu.value);
    }
  });
}

document.documentElement.classList.add('scripted');
