import { restOnFacetsTask } from '../../toolpath/rest.ts';
import { gapTask, touchTask } from './ground.ts';
import { sampleTask } from './sample-passes.ts';

export const AUTO_TASKS = [gapTask, restOnFacetsTask, sampleTask, touchTask];
