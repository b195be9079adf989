// Starts the page. Read this file first, and then workbench.ts.

import { attempt, onClick } from "./actions";
import { api, connect } from "./api";
import { byId } from "./dom";
import { type Shared, fromLink } from "./files/link";
import { onLinkPasted } from "./files/pasting";
import { Samples } from "./files/samples";
import { settings } from "./files/settings";
import { tabFor, takeLinkFromAddress } from "./files/sharing";
import { Tabs } from "./files/tabs";
import { setUpAppearance } from "./frame/appearance";
import { askForText } from "./frame/dialog";
import { focusButtonsOnClick } from "./frame/focus";
import { setUpMenus } from "./frame/menus";
import { setUpPanes } from "./frame/panes";
import { setUpPrinting } from "./frame/printing";
import { setUpTips } from "./frame/tips";
import { languageOf } from "./languages";
import type { Transport } from "./transport/transport";
import { say } from "./words/say";
import { Workbench } from "./workbench";

function setUpShortcuts(tabs: Tabs, workbench: Workbench): void {
  addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    if (event.key.toLowerCase() === "s") {
      event.preventDefault();
      attempt(() => tabs.save());
    } else if (event.key === "Enter") {
      event.preventDefault();
      attempt(() => workbench.run());
    }
  });
}

async function followLink(link: Promise<Shared | null>, workbench: Workbench): Promise<void> {
  const shared = await link;
  if (shared) workbench.openShared(shared);
}

function setUpLinks(tabs: Tabs, workbench: Workbench): void {
  async function openLink(link: string): Promise<void> {
    workbench.openShared(await fromLink(link));
  }

  addEventListener("hashchange", () => attempt(() => followLink(takeLinkFromAddress(), workbench)));
  onLinkPasted(
    () => languageOf(tabs.current.name),
    (link) => attempt(() => openLink(link)),
  );
  onClick("open-link", async () => {
    const link = await askForText(say("askLink"), "");
    if (link) await openLink(link);
  });
}

async function openWorkbench(): Promise<void> {
  // With no compiler, the user can still reach the stored work. The first check says what is wrong.
  const samples = new Samples(await api.samples().catch(() => []));
  const link = takeLinkFromAddress();
  // A first visit through a link needs no sample. If the link is damaged, `followLink` says so.
  const shared = await link.catch(() => null);
  const tabs = new Tabs(shared ? tabFor(shared) : samples.first());
  const workbench = new Workbench(tabs);
  samples.onChoice = (sample) => tabs.findOrAdd(sample);
  settings.watch(["locale"], () => {
    samples.draw();
    tabs.draw();
  });
  setUpShortcuts(tabs, workbench);
  setUpPrinting(tabs);
  setUpLinks(tabs, workbench);
  await followLink(link, workbench);
}

export function start(transport: Transport): void {
  byId("no-script").remove();
  connect(transport);
  setUpPanes();
  setUpMenus();
  focusButtonsOnClick();
  setUpTips();
  // This translates the page, so it comes after the panes have got their titles.
  setUpAppearance();
  attempt(openWorkbench);
}
