// Okabe and Ito's colours for colour-blind readers, less the yellow that white paper swallows.
const COLOURS = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  pink: "#cc79a7",
  sky: "#56b4e9",
  red: "#d55e00",
  black: "#2b2f36",
  grey: "#9aa3ad",
  pale: "#dde2e8",
};

// Each step is darker than the last, so the order shows without any hue.
const GRADES = ["#9fc0da", "#f0ae3c", "#d55e00", "#8f1d4f", "#240b3b"];

const INK = "#1c2530";
const MUTED = "#5a6673";
const GRID = "#e9edf1";
