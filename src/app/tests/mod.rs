//! Drives the app through `update` alone, with a stand-in for the browser.

mod editing;
mod experiments;
mod games;
mod homework;
mod lessons;
mod loading;
mod navigation;
mod notes;
mod rules;
mod tab;
mod touching;
mod why;
mod worst;
