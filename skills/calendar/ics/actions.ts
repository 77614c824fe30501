import { downloadEvent, exportCalendar } from './export.js';
import { makeFeed, revokeFeed } from './feeds.js';
import { importCalendar } from './import.js';

export const fileActions = [importCalendar, exportCalendar, downloadEvent, makeFeed, revokeFeed];
