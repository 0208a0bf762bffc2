const ZIP = [0x50, 0x4b, 0x03, 0x04];

/** Whether a file is read as an .xlsx workbook. Its first four bytes decide. */
export function isXlsx(bytes: Uint8Array): boolean {
  return ZIP.every((byte, at) => bytes[at] === byte);
}
