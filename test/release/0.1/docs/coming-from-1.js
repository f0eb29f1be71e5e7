import { readText } from 'csvmend';

try {
  readText('bolt;40\n', { delimiter: ';' });
} catch (error) {
  console.log(error.message);
  // → readText has no option 'delimiter'. Use read(source, { dialect: { delimiter } }), or leave it to be detected.
}
