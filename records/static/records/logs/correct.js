// The correction form has the entry form's keys and verdicts, and is posted as a plain form.
import { listenToKeys, showKeys } from "./keys.js";
import { watchVerdicts } from "./verdicts.js";

const form = document.getElementById("entry");
showKeys(form);
listenToKeys(form);
watchVerdicts(form).ask();
