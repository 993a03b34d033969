// Small made-up inputs, each of a kind that real files have. `files` are CSV texts, or the names of workbooks in this
// folder; CSV files are called a.csv, b.csv, … by position. A case either `prints` these lines or `refuses` with exit 2.
const site = "site,output\neast,12\n";
const starred = ["town,share\nA,9.5\nB,**\nC,**\n", "town,share\nD,71\nE,**\nF,100\n"];
const totalled = ["district,pupils\nAsh,120\nElm,45\nOak,300\nCounty Totals,465\n", "district,pupils\nFir,80\n"];
const SITES = ["site,output", "south,4", "east,12", "north,30"];

export default {
  // Files that invite a wrong answer.
  "a phrase for no value": {
    files: ["rate\n9.5\nNot Available\n14.1\nNot Available\n", "rate\nNot Available\n10.2\nNot Available\n"],
    args: "--by rate --quantiles 0.5",
    prints: ["quantile,rate", "0.5,10.2"],
  },
  "an unknown marker in a key": { files: starred, args: "--by share:desc --top 1", refuses: /--missing/ },
  "the marker, named": {
    files: starred,
    args: "--by share:desc --top 1 --missing **",
    prints: ["town,share", "F,100.0"],
  },
  "a total under another label": {
    files: totalled,
    args: "--by pupils:desc --top 1",
    refuses: /line 5.*--skip-lines/s,
  },
  "the total, skipped": {
    files: totalled,
    args: "--by pupils:desc --top 1 --skip-lines a.csv=5",
    prints: ["district,pupils", "Oak,300"],
  },
  "a total above a note": {
    files: ["district,pupils\nAsh,120\nElm,45\nOak,300\nTotal,465\nCounted in October,\n", "district,pupils\nFir,80\n"],
    args: "--by pupils:desc --top 1",
    refuses: /line 5/,
  },
  "a note under a sheet's table": { files: ["footnote.xlsx", site], args: "--by output", prints: SITES },
  "durations in a workbook": {
    files: ["durations.xlsx", "crew,worked\ngrey,30:00\n"],
    args: "--by worked --select crew",
    prints: ["crew", "blue", "green", "grey", "red"],
  },
  "clock times in a workbook": {
    files: ["clock.xlsx", "desk,opens\neast,9:30 AM\n"],
    args: "--by opens --select desk",
    prints: ["desk", "south", "east", "west", "north"],
  },
  "clock times as typed": {
    files: ["opens\n10:00\n9:05\n", "opens\n13:30\n"],
    args: "--by opens",
    prints: ["opens", "09:05:00", "10:00:00", "13:30:00"],
  },
  "months in a workbook": {
    files: ["months.xlsx", "plan,due\nd,Feb 2025\n"],
    args: "--by due --select plan",
    prints: ["plan", "b", "c", "d", "a"],
  },
  "codes that look like exponents": {
    files: ["part,cost\n2E5,3\n4120,1\n", "part,cost\n1E3,2\n"],
    args: "--by cost",
    prints: ["part,cost", "4120,1", "1E3,2", "2E5,3"],
  },
  "a sum's last binary digit": {
    files: ["noise.xlsx", "team,score\noak,0.3\n"],
    args: "--by score --select score",
    prints: ["score", "0.3", "0.3", "0.7"],
  },
  "thousands in a sheet's text cells": {
    files: ["text-thousands.xlsx", "rolle,gehalt\nVertrieb,52000\n"],
    args: "--by gehalt",
    refuses: /--decimal/,
  },
  "formulas that were never calculated": {
    files: ["uncalculated.xlsx", "base,bonus,total\n60,1,61\n"],
    args: "--by total",
    refuses: /formula/i,
  },

  // Ordinary files that invite a refusal.
  "a chart on its own tab": { files: ["chart-tab.xlsx", site], args: "--by output", prints: SITES },
  "a dictionary on a second sheet": { files: ["dictionary.xlsx", site], args: "--by output", prints: SITES },
  "a workbook with no xl folder": { files: ["flat-package.xlsx", site], args: "--by output", prints: SITES },
  "a note under a CSV table": {
    files: ["site,output\nnorth,30\nsouth,4\n\nSource: the yearly return\n", site],
    args: "--by output",
    prints: SITES,
  },
  percentages: {
    files: ["ward,full\nA,9%\nB,100%\n", "ward,full\nC,12.5%\n"],
    args: "--by full --select ward",
    prints: ["ward", "A", "C", "B"],
  },
  "dollars with thousands": {
    files: ['pay\n"$65,548"\n"$9,100"\n', 'pay\n"$120,000"\n'],
    args: "--by pay",
    prints: ["pay", "9100", "65548", "120000"],
  },
  "a sibling column settles the date order": {
    files: ["hired,left\n25/03/2020,01/02/2024\n14/07/2021,02/01/2024\n", "hired,left\n2019-05-06,2024-01-20\n"],
    args: "--by left --select left",
    prints: ["left", "2024-01-02", "2024-01-20", "2024-02-01"],
  },
  "a messy column that only travels along": {
    files: ["cost,size\n3,12\n1,40\n5,8\n", "cost,size\n2,about 20\n4,15\n"],
    args: "--by cost",
    prints: ["cost,size", "1,40", "2,about 20", "3,12", "4,15", "5,8"],
  },
  "a cell that starts with a quoted word": {
    files: ['title,year\n"Blue" Nights,2001\n', "title,year\nPlain,1999\n"],
    args: "--by year",
    prints: ["title,year", "Plain,1999", '"""Blue"" Nights",2001'],
  },
  "two travelling columns with one name": {
    files: ["cost,note,note\n2,x,y\n", "cost,note,note\n1,p,q\n"],
    args: "--by cost",
    prints: ["cost,note,note_2", "1,p,q", "2,x,y"],
  },
  "an owner's own name for a column": {
    files: ["salary\n50\n", "Gross\n40\n"],
    args: "--by salary --alias b.csv=salary:Gross",
    prints: ["salary", "40", "50"],
  },
  "names in dictionary order": {
    files: ["name\nZoe\nadam\n", "name\nÉmile\nEva\n"],
    args: "--by name:alpha",
    prints: ["name", "adam", "Émile", "Eva", "Zoe"],
  },
};
