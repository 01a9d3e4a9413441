// Real input, read from the npm package vega-datasets.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';

import type { Row, Tables, Workload } from '../types.js';

export const credit =
  'Data from [vega-datasets](https://github.com/vega/vega-datasets): 20,000 flights (U.S. Bureau of Transportation ' +
  'Statistics), airports (Federal Aviation Administration) and movies.';

const read = (file: string): string =>
  readFileSync(new URL(`../data/${file}`, import.meta.resolve('vega-datasets')), 'utf8');

export function realTables(): Tables {
  return {
    flights: JSON.parse(read('flights-20k.json')),
    movies: JSON.parse(read('movies.json')),
    airports: Papa.parse<Row>(read('airports.csv'), {
      header: true,
      skipEmptyLines: true,
      dynamicTyping: { latitude: true, longitude: true },
    }).data,
  };
}

export const real: Workload[] = [
  {
    name: 'delay-by-state',
    ordered: true,
    sql: `SELECT a.state, COUNT(*) AS n, AVG(f.delay) AS mean_delay FROM flights f JOIN airports a ON f.origin = a.iata
          GROUP BY a.state HAVING COUNT(*) >= 50 ORDER BY mean_delay DESC`,
  },
  {
    name: 'busiest-routes',
    ordered: true,
    sql: `SELECT o.city AS leaves, d.city AS arrives, COUNT(*) AS n FROM flights f, airports o, airports d
          WHERE f.origin = o.iata AND f.destination = d.iata AND o.state <> d.state
          GROUP BY o.city, d.city ORDER BY n DESC LIMIT 20`,
  },
  {
    name: 'late-in-february',
    sql: `SELECT f.[date], a.name, f.delay FROM flights f JOIN airports a ON f.destination = a.iata
          WHERE f.[date] LIKE '2001/02/%' AND f.delay > 60 AND a.latitude > 40`,
  },
  {
    name: 'idle-airports',
    sql: `SELECT a.state, COUNT(*) AS n FROM airports a LEFT JOIN flights f ON f.origin = a.iata
          WHERE f.origin IS NULL GROUP BY a.state`,
  },
  {
    name: 'genres',
    sql: `SELECT [Major Genre] AS genre, COUNT(*) AS n, COUNT([US DVD Sales]) AS on_dvd, AVG([IMDB Rating]) AS rating,
            SUM([Worldwide Gross] - [Production Budget]) AS profit
          FROM movies GROUP BY [Major Genre]`,
  },
  {
    name: 'titles-in-order',
    ordered: true,
    sql: 'SELECT Title, [Release Date] FROM movies ORDER BY Title LIMIT 50',
  },
  {
    name: 'titles-like',
    sql: "SELECT Title, [IMDB Rating] FROM movies WHERE Title LIKE '1%' OR Title LIKE '%00%'",
  },
  {
    name: 'remakes',
    sql: `SELECT a.Title, a.[Release Date] AS released, b.[Release Date] AS also_released FROM movies a, movies b
          WHERE a.Title = b.Title AND a.[Production Budget] < b.[Production Budget]`,
  },
  {
    name: 'directors',
    ordered: true,
    sql: `SELECT Director, COUNT(DISTINCT Distributor) AS studios, MAX([Rotten Tomatoes Rating]) AS best FROM movies
          WHERE Director IS NOT NULL AND [MPAA Rating] NOT IN ('G', 'PG') GROUP BY Director
          ORDER BY studios DESC, Director LIMIT 25`,
  },
];
