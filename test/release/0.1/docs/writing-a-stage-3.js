import { defineStage } from 'csvmend';
import { checkChunking } from 'csvmend/testing';

const hasty = (output) => ({
  write(chunk) {
    const start = chunk.indexOf('&amp;');
    if (start >= 0) output.replace(start, start + 5, '&');
    output.keep(chunk.length);
  },
});

await checkChunking((options) => defineStage(hasty, options), 'nuts &amp; bolts\n').catch(({ message }) =>
  console.log(message),
);
// → The stage differs when its input is in chunks of 1.
