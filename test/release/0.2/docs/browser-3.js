import { readText } from 'csvmend/web';

try {
  readText(new Uint8Array([0x80]), { encoding: 'cp737' });
} catch (error) {
  console.log(error.message);
}
