import { ALL_PATIENTS, diseaseName } from '../../core/diseases';
import type { DiseaseKey } from '../../core/diseases';
import type { Finding } from '../../core/finding';

/** A group of patients as a sentence names it: "Influenza", "All patients". */
export function groupName(key: DiseaseKey): string {
  return key === ALL_PATIENTS ? 'All patients' : diseaseName(key);
}

/** Says which group these findings are about, in the message and in the column's prefix. */
export function aboutGroup(key: DiseaseKey | undefined, findings: readonly Finding[]): Finding[] {
  if (key === undefined) return [...findings];
  return findings.map((finding) => ({
    ...finding,
    message: `${groupName(key)}. ${finding.message}`,
    ...(finding.column && { column: `${key}_${finding.column}` }),
  }));
}
