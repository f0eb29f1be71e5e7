const ENTITIES = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };

function elements(xml, name) {
  const pattern = new RegExp(`<${name}((?: [^>]*?)?)(?:/>|>(.*?)</${name}>)`, 'gs');
  return [...xml.matchAll(pattern)].map(([, attributes, content = '']) => ({ attributes, content }));
}

function cellValue({ attributes, content }) {
  if (attributes.includes('office:value-type="float"'))
    return Number(attributes.match(/office:value="(.*?)"/)[1]);
  if (attributes.includes('office:value-type="date"'))
    return { date: attributes.match(/office:date-value="(.*?)"/)[1] };
  return elements(content, 'text:p')
    .map((line) => line.content.replace(/<.*?>/g, '').replace(/&(\w+);/g, (_, name) => ENTITIES[name]))
    .join('\n');
}

/** The numbers, dates and texts of a flat OpenDocument sheet. Equal neighbours, which the format merges, come out once. */
export const cellsOf = (xml) =>
  elements(xml, 'table:table-row').map(({ content }) => elements(content, 'table:table-cell').map(cellValue));
