// Three keys on the corners of a K × KS rectangle make the fourth read as down.
import { FIRST_ROW } from "./reading.js";

/** Whether two KS lines have two keys down each. Then any corner may be a ghost. */
export function hasRectangle(reading: number): boolean {
  const crowdedColumns = ((reading & (reading >> 1)) | ((reading | (reading >> 1)) & (reading >> 2))) & FIRST_ROW;
  return (crowdedColumns & (crowdedColumns - 1)) > 0;
}
