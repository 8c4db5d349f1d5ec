// Each kind of chart turns its data into an ECharts option. `layout` asks for a height or a whole row.
'use strict';

const CHARTS = {
  option: option => option,

  heatMap({rows, columns, clusters, values, measure, shares}) {
    const cells = values.flatMap((row, y) => row.map((value, x) => [x, y, value])).filter(cell => cell[2]);
    const {top, capped} = shares ? {top: 1} : colourLimit(values);
    const [below, above] = capped ? ['≤ ', '≥ '] : ['', ''];
    const upright = columns.length <= 10 && columns.join('').length <= 30;
    const sparse = names => (names.length > 100 ? {interval: 'auto'} : {});
    return {
      layout: {height: Math.max(320, Math.min(1200, 12 * rows.length + (upright ? 70 : 130))), wide: columns.length > 24},
      grid: grid({left: 4, right: 4, top: 26, bottom: 34}),
      xAxis: namedAxis(columns, {rotate: upright ? 0 : 90, ...sparse(columns)}),
      yAxis: {...namedAxis(rows, sparse(rows)), inverse: true},
      visualMap: {
        seriesIndex: 0, min: shares ? 0 : -top, max: top, text: [above + number(top, 2), shares ? '0' : below + number(-top, 2)],
        orient: 'horizontal', left: 'center', bottom: 0, itemWidth: 10, hoverLink: false, textStyle: {color: INK, fontSize: 11},
        inRange: {color: shares ? ['#eef3f9', '#6fa8d0', '#0b3d78'] : ['#0b4f96', '#7db4d8', '#efeeec', '#ee9c78', '#a81529']},
      },
      series: [
        {
          type: 'heatmap', data: cells, progressive: 0,
          tooltip: tooltip(({data: [x, y, value]}) => [rows[y], columns[x], `${measure} ${number(value)}`]),
        },
        clusterFrames(clusters),
      ],
    };
  },

  tuning({score, curves}) {
    const scale = lambdaScale(curves.flat().map(point => point.lambda));
    const at = point => scale.at(point.lambda);
    const sorted = curves.map(curve => [...curve].sort((a, b) => b.lambda - a.lambda));
    const main = sorted.find(curve => curve.some(point => point.chosen)) ?? sorted[0] ?? [];
    return frame(scale.axis, yAxis(score), [
      ...sorted.filter(curve => curve !== main).map(curve => scoreLine(curve, at, GREY, {symbolSize: 3, lineStyle: {width: 1}})),
      scoreBars(main, at, BLUE),
      scoreLine(main, at, BLUE, {z: 5}),
      ring(main.filter(point => point.chosen).map(point => [at(point), point.score])),
    ]);
  },

  clusterTuning({score, curves}) {
    const lowest = curve => curve.reduce((a, b) => ((b.score ?? Infinity) < (a.score ?? Infinity) ? b : a));
    const best = curves.map(curve => curve.find(point => point.chosen) ?? lowest(curve)).sort((a, b) => a.gamma - b.gamma);
    const gammas = [...new Set(best.map(point => point.gamma))];
    const ks = [...new Set(best.filter(point => point.gamma > 0).map(point => point.k))].sort((a, b) => a - b);
    // Each k is shifted a little, so that the bars of one gamma stand side by side.
    const shift = point => (point.gamma > 0 ? (ks.indexOf(point.k) - (ks.length - 1) / 2) * 0.45 / ks.length : 0);
    const at = point => gammas.indexOf(point.gamma) + shift(point);
    const draw = (points, color, name) => [scoreBars(points, at, color), scoreLine(points, at, color, {name})];
    const axis = xAxis('gamma', {
      min: -0.5, max: gammas.length - 0.5, interval: 0.5, axisTick: {show: false},
      axisLabel: {formatter: x => (Number.isInteger(x) ? number(gammas[x], 2) : ''), hideOverlap: true},
    });
    return frame(axis, yAxis(score), [
      ...draw(best.filter(point => point.gamma === 0), INK),
      ...ks.flatMap((k, i) => draw(best.filter(point => point.gamma > 0 && point.k === k), PALETTE[i % PALETTE.length], `k = ${k}`)),
      ring(best.filter(point => point.chosen).map(point => [at(point), point.score])),
    ], {
      grid: grid({left: 8, top: 32, bottom: 50}),
      legend: {type: 'scroll', bottom: 0, itemWidth: 14, itemHeight: 8, selectedMode: false, data: ks.map(k => `k = ${k}`)},
    });
  },

  dendrogram({leaves, lines, least, most, chosen}) {
    const axis = xAxis('gamma', {
      min: Math.log10(least), max: Math.log10(most), axisLabel: {formatter: x => number(10 ** x, 2), hideOverlap: true, showMinLabel: false, showMaxLabel: false},
    });
    const series = lines.map(line => ({
      type: 'line', silent: true, symbol: 'none', yAxisIndex: 1, lineStyle: {color: BLUE, width: 1.5},
      data: line.map(([gamma, place]) => [Math.log10(gamma), place]),
    }));
    const choice = {type: 'line', data: [], yAxisIndex: 1, markLine: guides(chosen > 0 ? [{xAxis: Math.log10(chosen)}] : [])};
    const places = {type: 'value', show: false, inverse: true, min: -0.5, max: leaves.length - 0.5};
    return frame(axis, [{...namedAxis(leaves, {}), inverse: true}, places], [...series, choice], {
      layout: {height: Math.max(320, Math.min(1200, 14 * leaves.length + 70))},
    });
  },

  paths({lambdas, names, lines, inUse, chosen}) {
    const {at, axis} = lambdaScale([...lambdas, chosen]);
    const named = Math.min(inUse, PALETTE.length);
    const series = lines.map((line, i) => ({
      type: 'line', data: line.map((value, t) => [at(lambdas[t]), value]), z: i < named ? 3 : 2,
      color: i < named ? PALETTE[i] : GREY, lineStyle: {width: i < named ? 1.8 : 1},
      symbol: 'circle', symbolSize: 7, itemStyle: {opacity: 0}, emphasis: {itemStyle: {opacity: 1}},
      endLabel: {show: i < named, color: PALETTE[i], fontSize: 11, formatter: () => shorten(names[i], 13)},
      labelLayout: {moveOverlap: 'shiftY'},
      tooltip: tooltip(({dataIndex: t}) => [names[i], `lambda ${number(lambdas[t])}`, `scaled slope ${number(line[t])}`]),
    }));
    const choice = {type: 'line', data: [[at(chosen), 0]], symbol: 'none', markLine: guides([{xAxis: at(chosen)}])};
    return frame(axis, yAxis('scaled slope'), [...series, choice], {grid: grid({left: 8, top: 32, right: 100})});
  },

  fitted(data) {
    const ends = range(data.points.map(([fitted]) => fitted)).filter(Number.isFinite);
    const diagonal = {type: 'line', silent: true, symbol: 'none', lineStyle: {color: INK, width: 1}, data: ends.map(end => [end, end])};
    return frame(xAxis('fitted'), yAxis('observed'), [rowScatter(data, row => row.observed, 0), diagonal]);
  },

  residuals(data) {
    const limits = data.centre === null ? [] : [data.centre - data.limit, data.centre + data.limit];
    // Guides do not stretch an axis, so they are also points that are not drawn.
    const lines = {
      type: 'line', silent: true, symbol: 'none', lineStyle: {opacity: 0}, data: limits.map(y => [data.points[0][0], y]),
      markLine: guides(limits.map(y => ({yAxis: y}))),
    };
    return frame(xAxis('fitted'), yAxis('residual'), [rowScatter(data, row => row.observed - row.fitted, 10), lines]);
  },

  calibration({bins, shares, of}) {
    const [top, what] = shares ? [1, `share of ${shorten(of)}`] : [Infinity, 'mean'];
    const [, end] = range(bins.flatMap(([predicted, observed]) => [predicted, observed]));
    const line = (data, color) => ({type: 'line', silent: true, symbol: 'none', lineStyle: {color, width: 1}, data});
    const bar = ([x, y, error]) => line([[x, Math.max(0, y - 2 * error)], [x, Math.min(top, y + 2 * error)]], BLUE);
    return frame(xAxis(`predicted ${what}`, {min: 0}), yAxis(`observed ${what}`, {min: 0}), [
      line([[0, 0], [end, end]], INK), ...bins.map(bar),
      {
        type: 'scatter', data: bins, color: BLUE, symbolSize: 7,
        tooltip: tooltip(({data: [x, y, , rows]}) => [`${rows} rows`, `predicted ${number(x)}`, `observed ${number(y)}`]),
      },
    ]);
  },

  convergence({points}) {
    // The objective itself may change only in digits that no label has room for.
    const [lowest] = range(points.map(([, objective]) => objective));
    const excess = points.map(([step, objective]) => [step, objective === null ? null : objective - lowest, objective]);
    return frame(xAxis('recorded step', {min: 0, minInterval: 1}), yAxis('objective less its lowest value', {min: 0}), [{
      type: 'line', data: excess, color: BLUE, symbol: 'circle', symbolSize: points.length > 100 ? 2 : 5,
      tooltip: tooltip(({data: [step, , objective]}) => [`step ${step}`, `objective ${number(objective, 12)}`]),
    }], {layout: {height: 240}});
  },

  boxPlot({axis, labels, samples, marks, markName}) {
    const boxes = samples.map(sample => {
      const sorted = sample.filter(Number.isFinite).sort((a, b) => a - b);
      if (sorted.length === 0) return {five: [], beyond: []};
      const [q1, median, q3] = [0.25, 0.5, 0.75].map(share => echarts.number.quantile(sorted, share));
      const inside = value => value >= q1 - 1.5 * (q3 - q1) && value <= q3 + 1.5 * (q3 - q1);
      const [low, high] = range(sorted.filter(inside));
      return {five: [low, q1, median, q3, high], beyond: sorted.filter(value => !inside(value)), count: sorted.length};
    });
    const values = [...samples.flat(), ...marks].filter(Number.isFinite);
    const [low, high] = range(values);
    // A few values near 0, as absolute errors always have, are no reason for a log scale.
    const logarithmic = low > 0 && high > 30 * range(boxes.map(box => box.five[2]))[0];
    const diamonds = marks.map((mark, i) => [i, mark]).filter(([, mark]) => mark !== null);
    const point = name => tooltip(({data: [i, value]}) => [labels[i], `${name} ${number(value)}`]);
    return frame(namedAxis(labels, {rotate: labels.join('').length > 44 ? 40 : 0}), yAxis(axis, logarithmic ? {type: 'log'} : {}), [
      {
        type: 'boxplot', data: boxes.map(box => box.five), itemStyle: {color: '#dce8f4', borderColor: BLUE},
        tooltip: tooltip(({dataIndex: i}) => {
          const [, q1, median, q3] = boxes[i].five;
          return [labels[i], `median ${number(median)} of ${boxes[i].count}`, `quartiles ${number(q1)} and ${number(q3)}`];
        }),
      },
      {type: 'scatter', data: boxes.flatMap((box, i) => box.beyond.map(value => [i, value])), color: BLUE, symbolSize: 4, tooltip: point(axis)},
      {type: 'scatter', name: 'marks', data: diamonds, color: RED, symbol: 'diamond', symbolSize: 11, z: 9, tooltip: point(markName)},
    ], {
      layout: {height: 260, wide: labels.length > 12},
      legend: {show: diamonds.length > 0, right: 0, itemWidth: 11, itemHeight: 11, data: ['marks'], formatter: () => markName, selectedMode: false},
    });
  },
};
