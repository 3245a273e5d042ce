import { zipSync } from 'fflate';

export const zip = (files, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])), { level }),
  );

/** Each entry is `[name, content, type flag, link target]`. */
export function tar(...entries) {
  const blocks = entries.flatMap(([name, content, type = '0', target = '']) => {
    const [header, data] = [Buffer.alloc(512), Buffer.from(content)];
    header.write(name);
    header.write('0000644', 100);
    header.write(data.length.toString(8).padStart(11, '0'), 124);
    header.write(`${' '.repeat(8)}${type}${target}`, 148);
    header.write(
      `${header
        .reduce((total, byte) => total + byte)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [header, data, Buffer.alloc(-data.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
