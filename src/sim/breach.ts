/** Each way in which a driver can break the chips' protocol or timing. */
export type BreachName =
  | "clock-too-fast"
  | "data-setup"
  | "data-hold"
  | "strobe-too-short"
  | "strobe-too-early"
  | "partial-byte"
  | "read-wait"
  | "read-too-early"
  | "read-past-end"
  | "dio-fight"
  | "dio-floating"
  | "two-strobes"
  | "forbidden-command"
  | "stray-data"
  | "frame-too-long"
  | "write-while-reading"
  | "on-before-clear"
  | "mode-changed";

export interface Breach {
  name: BreachName;
  detail: string;
  ms: number;
}

export type ReportBreach = (name: BreachName, detail: string) => void;
