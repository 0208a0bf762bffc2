import type { Style } from './types';

/** Series colours are Okabe and Ito's, which readers with any common colour blindness can tell apart. */
export const COLORS = {
  ink: '#1B2A38',
  muted: '#5B6875',
  rule: '#D5DBE1',
  panel: '#F2F5F8',
  brand: '#12436D',
  blue: '#0072B2',
  sky: '#56B4E9',
  green: '#009E73',
  orange: '#E69F00',
  vermilion: '#D55E00',
  purple: '#CC79A7',
  innerBand: '#A6CEE8',
  outerBand: '#DCECF7',
  input: '#FFF8DC',
  alert: '#FBE3D4',
  alertInk: '#8A3300',
} as const;

export const FORMATS = {
  people: '#,##0',
  /** An axis with steps of half a person would repeat its labels if they were rounded. */
  peopleAxis: '[<1000]General;#,##0',
  decimal: '#,##0.0',
  rate: '0.000',
  percent: '0%',
  date: 'd mmm yyyy',
} as const;

export const STYLES = {
  title: { bold: true, size: 18, color: COLORS.brand },
  heading: { bold: true, size: 12, color: COLORS.brand },
  note: { color: COLORS.muted, size: 10 },
  header: { bold: true, color: '#FFFFFF', fill: COLORS.brand, wrap: true, verticalAlign: 'center' },
  input: { fill: COLORS.input, color: '#0B3FA8', rule: COLORS.rule },
  warning: { fill: COLORS.alert, color: COLORS.alertInk, wrap: true, verticalAlign: 'top' },
  people: { numberFormat: FORMATS.people },
  decimal: { numberFormat: FORMATS.decimal },
  rate: { numberFormat: FORMATS.rate },
  percent: { numberFormat: FORMATS.percent },
  date: { numberFormat: FORMATS.date, align: 'left' },
} as const satisfies Record<string, Style>;
