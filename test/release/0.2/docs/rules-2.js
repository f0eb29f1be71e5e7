import { defineRule, readText } from 'csvmend';

const joinRemarks = defineRule(() => (row) => {
  const { next } = row;
  if (next?.get(0) !== '+') return;
  const why = { code: 'CONTINUED', message: 'Joined a continuation line.' };
  row.take(next, [row.get('id'), `${row.get('remark')} ${next.get(1)}`], why);
});

const rows = readText('id,remark\n1,left at\n+,the door\n2,signed\n', { header: true, rules: [joinRemarks] });
console.log(rows[0].remark);
