const POLL_MILLISECONDS = 1000;
const MOST_ROUTES_LISTED = 300;
const LEAST_SCALE = 0.75;

const $ = (id) => document.getElementById(id);

let app = null; // the run, the routes and the number of requests kept, as the server listed them
let totals = {};
let chosenRoute = null;
let chosenRequest = null;
let lastNumber = 0;
let drawn = {};
let paused = false;
let latestPoll = 0;
let timer;

/** Children that are strings become text, so nothing that a user wrote is ever read as markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function methodBadge(method) {
  const badge = element('span', 'method', method === '*' ? 'ANY' : method);
  badge.dataset.method = method;
  return badge;
}

function statusBadge(status) {
  const badge = element('span', 'status', status);
  badge.dataset.class = String(status)[0];
  return badge;
}

function breakablePath(path) {
  return element('span', 'path', ...path.split(/(?=\/)/).flatMap((part) => [part, element('wbr', '')]));
}

function row(id, choose, ...children) {
  const button = element('button', '', ...children);
  button.dataset.id = id;
  button.tabIndex = -1;
  button.addEventListener('click', choose);
  return element('li', '', button);
}

const visibleRows = (list) => [...list.querySelectorAll('li:not([hidden]) > button')];

/** Marks the chosen row, and makes it the list's one tab stop. */
function markCurrent(list, id) {
  const rows = visibleRows(list);
  const current = rows.find((button) => button.dataset.id === String(id));
  for (const button of rows) {
    button.setAttribute('aria-current', button === current);
    button.tabIndex = button === (current ?? rows[0]) ? 0 : -1;
  }
}

const nameOf = (route) => `${route.method} ${route.template}`.trim();

function listRoutes() {
  const words = $('search').value.toLowerCase().split(/\s+/);
  const found = app.routes.filter((route) => words.every((word) => route.text.includes(word)));
  $('routes').replaceChildren(...found.slice(0, MOST_ROUTES_LISTED).map((route) => row(
    route.id, () => choose(route, null),
    methodBadge(route.method), breakablePath(route.template), element('span', 'figure'))));
  const real = found.filter((route) => route.method).length;
  const all = app.routes.length - 1;
  $('route-count').textContent = found.length > MOST_ROUTES_LISTED
    ? `first ${MOST_ROUTES_LISTED} of ${real}` : real === all ? all : `${real} of ${all}`;
  markCurrent($('routes'), chosenRoute?.id);
  showTotals();
}

function showTotals() {
  for (const button of visibleRows($('routes'))) {
    button.lastChild.textContent = totals[button.dataset.id] || '';
  }
}

function addRequests(requests) {
  for (const request of requests.filter((each) => each.number > lastNumber)) {
    lastNumber = request.number;
    const item = row(
      request.number, () => choose(app.routes[request.route], request),
      statusBadge(request.status), methodBadge(request.method), breakablePath(request.path),
      element('span', 'figure', request.time));
    item.dataset.route = request.route;
    $('requests').prepend(item);
  }
  [...$('requests').children].slice(app.kept).forEach((item) => item.remove());
  filterRequests();
}

function filterRequests() {
  for (const item of $('requests').children) {
    item.hidden = $('only').checked && item.dataset.route !== String(chosenRoute.id);
  }
  $('no-requests').hidden = visibleRows($('requests')).length > 0;
  markCurrent($('requests'), chosenRequest?.number);
}

function choose(route, request) {
  const otherRoute = route !== chosenRoute;
  chosenRoute = route;
  chosenRequest = request;
  history.replaceState(null, '', '#' + encodeURIComponent(nameOf(route)));
  $('summary').textContent = route.summary || nameOf(route);
  $('source').textContent = route.source;
  markCurrent($('routes'), route.id);
  $('routes').querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  filterRequests();
  showTrace();
  lightWay();
  if (otherRoute) {
    poll();
  }
}

function showTrace() {
  const request = chosenRequest;
  $('trace').hidden = !request;
  if (!request) {
    return;
  }
  $('trace-title').replaceChildren(request.method + ' ', breakablePath(request.path));
  $('trace-facts').replaceChildren(
    statusBadge(request.status), ` in ${request.time}, at ${new Date(request.end).toLocaleTimeString()}`,
    element('br', ''), request.exception);
  $('visits').replaceChildren(...request.visits.map((visit) => {
    const share = element('span', 'share');
    share.style.setProperty('--share', `${100 * visit.nanos / request.nanos}%`);
    return element('tr', '',
      element('td', '', visit.name),
      element('td', '', visit.status ? statusBadge(visit.status) : element('span', 'figure', 'passed')),
      element('td', 'figure', visit.time),
      element('td', '', share));
  }));
}

function draw(route) {
  $('statuses').replaceChildren(...Object.entries(route.statuses).map(([status, count]) =>
    element('li', '', statusBadge(status), element('span', 'figure', ` \u00d7${count}`))));
  if (route.id !== drawn.id || route.svg !== drawn.svg) {
    drawn = route;
    const svg = new DOMParser().parseFromString(route.svg, 'image/svg+xml').documentElement;
    $('picture').replaceChildren(svg);
    svg.style.minWidth = `${svg.getAttribute('width') * LEAST_SCALE}px`;
    lightWay();
  }
}

function lightWay() {
  const svg = $('picture').firstElementChild;
  const way = chosenRequest?.route === drawn.id ? chosenRequest : null;
  svg?.classList.toggle('tracing', Boolean(way));
  for (const part of svg?.querySelectorAll('.box, .arrow') ?? []) {
    const { box, arrow } = part.dataset;
    const lit = Boolean(box ? way?.boxes.includes(Number(box)) : way?.arrows.includes(Number(arrow)));
    part.classList.toggle('lit', lit);
    if (lit) {
      part.parentNode.append(part); // over the wires that share its lane
    }
  }
}

function showState(className, text) {
  if ($('state').textContent !== text) {
    $('state').className = className;
    $('state').textContent = text;
  }
}

async function load(query) {
  // Not a relative URL: fetch refuses one on a page that was opened with a user and password in its address.
  const response = await fetch(`${location.origin}${location.pathname}?${new URLSearchParams(query)}`);
  if (!response.ok) {
    throw new Error(`status ${response.status}`);
  }
  return response.json();
}

const routeInAddress = () => app.routes.find((route) => '#' + encodeURIComponent(nameOf(route)) === location.hash);

function start(listed) {
  app = listed;
  app.routes.forEach((route, id) => {
    route.id = id;
    route.text = [nameOf(route), route.summary, route.source, ...route.words].join(' ').toLowerCase();
  });
  totals = {};
  lastNumber = 0;
  $('requests').replaceChildren();
  listRoutes();
  choose(routeInAddress() ?? app.routes[0], null);
}

/** Asks for the news, and again after a while. A later call makes an earlier one's answer void. */
async function poll() {
  clearTimeout(timer);
  const thisPoll = ++latestPoll;
  try {
    const live = app && await load({ data: 'live', route: chosenRoute.id, after: lastNumber });
    const listed = app && live.run === app.run ? null : await load({ data: 'routes' });
    if (thisPoll !== latestPoll) {
      return;
    }
    if (listed) {
      start(listed);
      return;
    }
    totals = live.totals;
    showTotals();
    addRequests(paused ? [] : live.requests);
    draw(live.route);
    showState(paused ? '' : 'live', paused ? 'Paused' : 'Live');
  } catch (error) {
    showState('lost', `No data (${error.message})${paused ? '' : ', trying again'}`);
  }
  if (thisPoll === latestPoll && !paused && !document.hidden) {
    timer = setTimeout(poll, POLL_MILLISECONDS);
  }
}

function moveInList(event) {
  const rows = visibleRows(event.currentTarget);
  const index = rows.indexOf(document.activeElement);
  const next = rows[{ ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: rows.length - 1 }[event.key]];
  if (next) {
    event.preventDefault();
    next.focus();
    next.click();
  }
}

function closeTrace() {
  const hadFocus = $('trace').contains(document.activeElement);
  const opener = $('requests').querySelector('[aria-current=true]');
  choose(chosenRoute, null);
  if (hadFocus) {
    opener?.focus();
  }
}

$('routes').addEventListener('keydown', moveInList);
$('requests').addEventListener('keydown', moveInList);
$('only').addEventListener('change', filterRequests);
$('close').addEventListener('click', closeTrace);
$('search').addEventListener('input', () => app && listRoutes());
$('search').addEventListener('keydown', (event) => {
  const first = visibleRows($('routes'))[0];
  if (first && (event.key === 'Enter' || event.key === 'ArrowDown')) {
    event.preventDefault();
    first.focus();
    first.click();
  }
});
$('pause').addEventListener('click', () => {
  paused = !paused;
  $('pause').textContent = paused ? 'Resume' : 'Pause';
  poll();
});
document.addEventListener('keydown', (event) => {
  if (event.key === '/' && event.target !== $('search')) {
    event.preventDefault();
    $('search').focus();
    $('search').select();
  } else if (event.key === 'Escape' && chosenRequest) {
    closeTrace();
  }
});
document.addEventListener('visibilitychange', () => document.hidden || paused || poll());
window.addEventListener('hashchange', () => app && choose(routeInAddress() ?? chosenRoute, null));
poll();
