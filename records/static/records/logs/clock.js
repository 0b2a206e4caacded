// The site's clock, whatever zone the device is set to.
import { device } from "./page.js";

const two = "2-digit";
const format = new Intl.DateTimeFormat("en-GB", {
  timeZone: device.timeZone, year: "numeric", month: two, day: two, hour: two, minute: two, hourCycle: "h23",
});

export function siteTime(moment = Date.now()) {
  const part = Object.fromEntries(format.formatToParts(moment).map(({ type, value }) => [type, value]));
  return { date: `${part.year}-${part.month}-${part.day}`, time: `${part.hour}:${part.minute}` };
}

// A keypad has no colon, so 830 and 8.30 are shown as 08:30.
export function withColon(typed) {
  const parts = /^(\d{1,2})[.,]?([0-5]\d)$/.exec(typed.trim());
  return parts && parts[1] <= 24 ? `${parts[1].padStart(2, "0")}:${parts[2]}` : typed;
}

// The day after `date` if the times ran past midnight.
export function dayReached(date, times) {
  const clocks = times.filter((time) => /^\d\d?:\d\d$/.test(time)).map((time) => time.padStart(5, "0"));
  const day = new Date(date);
  if (!(clocks[clocks.length - 1] < clocks[0]) || Number.isNaN(day.getTime())) return date;
  day.setUTCDate(day.getUTCDate() + 1);
  return day.toISOString().slice(0, 10);
}
