import { forEachRecord } from 'csvmend';

const file = Buffer.from(`Trade by region,,,,
Region,Exports,,Imports,
,2023,2024,2023,2024
North,41.5,44.0,30.2,28.9
South,12.0,13.5,22.8,25.1
`);
const report = await forEachRecord(file, () => {}, { header: true });
console.log(report.columns.join(' | '));
console.log(report.title, report.headerRows);
