// Shows one plan's panels, and one movement's diagram, at a time. Without this script every plan is shown in turn.

const buttons = [...document.querySelectorAll('#plans button')];
const movement = document.querySelector('#movement');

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

movement?.addEventListener('change', () => {
  for (const diagram of document.querySelectorAll('[data-movement]')) {
    diagram.hidden = diagram.dataset.movement !== movement.value;
  }
});

document.documentElement.classList.add('scripted');
