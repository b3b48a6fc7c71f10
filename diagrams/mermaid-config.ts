import type { MermaidConfig } from 'mermaid';

const PALETTES = {
  light: {
    paper: '#fffefb',
    box: '#eef4f2',
    frame: '#f8f6f1',
    ink: '#1d232b',
    line: '#5b626b',
    rule: '#cfc9bb',
    accent: '#0b6470',
  },
  dark: {
    paper: '#1a1e25',
    box: '#1b3136',
    frame: '#14171c',
    ink: '#e4e2dc',
    line: '#9aa1ab',
    rule: '#3a414c',
    accent: '#6cc5cf',
  },
};

export type Theme = keyof typeof PALETTES;

/** One look for diagrams in pages and in exported files. */
export function mermaidConfig(theme: Theme, fontFamily = 'Helvetica, Arial, sans-serif'): MermaidConfig {
  const { paper, box, frame, ink, line, rule, accent } = PALETTES[theme];
  return {
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    // Views are kept near Mermaid's default of 50,000. Escapes can make awkward names five times as long.
    maxTextSize: 250_000,
    deterministicIds: true,
    // Mermaid draws some outlines with a random wobble unless it has a seed.
    handDrawnSeed: 1,
    theme: 'base',
    // An edge shows through its label unless the label has a solid ground.
    themeCSS: `.edgeLabel .labelBkg { background-color: ${paper}; }`,
    fontFamily,
    flowchart: { wrappingWidth: 260, nodeSpacing: 26, rankSpacing: 44, padding: 10 },
    class: { hideEmptyMembersBox: true, nodeSpacing: 24, rankSpacing: 40 },
    er: { nodeSpacing: 30, rankSpacing: 60, entityPadding: 8, diagramPadding: 12 },
    themeVariables: {
      darkMode: theme === 'dark',
      fontFamily,
      fontSize: '14px',
      background: paper,
      primaryColor: box,
      primaryTextColor: ink,
      primaryBorderColor: accent,
      secondaryColor: paper,
      tertiaryColor: paper,
      textColor: ink,
      titleColor: ink,
      lineColor: line,
      edgeLabelBackground: paper,
      labelBackgroundColor: paper,
      clusterBkg: frame,
      clusterBorder: rule,
      rowOdd: paper,
      rowEven: frame,
    },
  };
}
