// The piles as the page gave them, and which of them this device has logged since.
import { device } from "./page.js";
import * as store from "./store.js";

const SUGGESTED = 6;
const LONGEST_STRIDE = 4;

// As the server matches numbers: no case, width, spaces, or trailing #, 号 or 号桩.
const keyOf = (number) => number.normalize("NFKC").replace(/\s/g, "").replace(/(.)(#?号桩|#桩|#?号|#)$/, "$1").toLowerCase();

export function readSchedule({ numbers, groupOf, groups }, madeAt) {
  const piles = numbers.map((number, index) => ({ number, key: keyOf(number), ...groups[groupOf[index]] }));

  function find(number, unit) {
    const key = keyOf(number);
    const alike = piles.filter((pile) => pile.key === key);
    return alike.length > 1 && unit ? alike.filter((pile) => pile.unit === unit) : alike;
  }

  // A test of whether a pile has a log, on the server or on its way there.
  function loggedTest() {
    const taken = new Set(store.all()
      .filter((one) => one.project === device.project && (one.state === "waiting" || one.confirmedAt > madeAt))
      .map((one) => `${one.unit || ""} ${keyOf(one.pile)}`));
    return (pile) => pile.logged || taken.has(`${pile.unit} ${pile.key}`) || taken.has(` ${pile.key}`);
  }

  function open(lot) {
    const isLogged = loggedTest();
    return (pile) => pile && !pile.locked && !isLogged(pile) && (!lot || pile.lot === lot);
  }

  // A rig that went from 1 to 3 goes on to 5, and one that went from 9 to 8 to 7.
  function next(lastTwo, lot) {
    const isOpen = open(lot);
    const [last, before] = lastTwo.map((one) => find(one.pile, one.unit)[0]);
    const row = last ? piles.filter((pile) => pile.unit === last.unit) : [];
    const at = row.indexOf(last);
    const stride = row.includes(before) ? at - row.indexOf(before) : 1;
    const inStride = Math.abs(stride) <= LONGEST_STRIDE && row[at + stride];
    return (isOpen(inStride) && inStride) || row.slice(at + 1).find(isOpen) || piles.find(isOpen);
  }

  function suggest(typed) {
    const [key, isOpen] = [keyOf(typed), open()];
    return key ? piles.filter((pile) => pile.key.includes(key) && isOpen(pile)).slice(0, SUGGESTED) : [];
  }

  return { find, next, suggest, isLogged: (pile) => loggedTest()(pile) };
}
