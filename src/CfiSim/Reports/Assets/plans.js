// Shows one plan's panels, and one choice of each menu, at a time. Without this script every plan is shown in turn.

const buttons = [...document.querySelectorAll('#plans button')];

function choosePlan(plan) {
  for (const button of buttons) {
    button.setAttribute('aria-pressed', button.value === plan);
  }
  for (const panel of document.querySelectorAll('[data-plan]')) {
    panel.classList.toggle('chosen', panel.dataset.plan === plan);
  }
  document.dispatchEvent(new CustomEvent('planchosen', { detail: Number(plan) }));
}

for (const button of buttons) {
  button.addEventListener('click', () => choosePlan(button.value));
}

for (const menu of document.querySelectorAll('.chooser')) {
  menu.addEventListener('change', () => {
    for (const view of document.querySelectorAll(`[data-menu="${menu.id}"]`)) {
      view.hidden = view.dataset.choice !== menu.value;
    }
  });
}

document.documentElement.classList.add('scripted');
