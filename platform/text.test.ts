import { describe, expect, it } from 'vitest';
import { decodeText } from './text.ts';

const around = (hex) => Buffer.concat([Buffer.from('int a; // '), Buffer.from(hex, 'hex'), Buffer.from('\nint b;\n')]);

describe('decodeText', () => {
  const text = 'let a; // 着色 é\nlet b;\n';

  it.each(
    Object.entries({
      'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
      'UTF-16LE with a mark': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'UTF-16BE with a mark': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'UTF-16LE without one': Buffer.from(text, 'utf16le'),
      'UTF-16BE without one': Buffer.from(text, 'utf16le').swap16(),
      CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
      CR: Buffer.from(text.replaceAll('\n', '\r')),
    }),
  )('reads %s', (_, bytes) => {
    expect(decodeText(bytes, 'a')).toMatchObject({ text, guessed: false });
  });

  // The bytes are from Python's codecs.
  it.each([
    ['gb18030', '顶点着色器', 'b6a5b5e3d7c5c9abc6f7'],
    ['gb18030', '光照', 'b9e2d5d5'],
    [
      'gb18030',
      '计算每个像素的光照，并写入深度缓冲区',
      'bcc6cbe3c3bfb8f6cff1cbd8b5c4b9e2d5d5a3acb2a2d0b4c8ebc9eeb6c8bbbab3e5c7f8',
    ],
    ['shift_jis', '頂点シェーダーを作る', '92b8935f83568346815b835f815b82f08dec82e9'],
    ['shift_jis', '描画', '956089e6'],
    ['shift_jis', '表示', '955c8ea6'],
    ['windows-1252', 'Größe für Würfel', '4772f6df652066fc722057fc7266656c'],
    ['windows-1252', '© “café” – 90°', 'a92093636166e9942096203930b0'],
    ['windows-1252', 'créée', '6372e9e965'],
  ])('guesses %s for "%s", and says that it guessed', (encoding, comment, hex) => {
    expect(decodeText(around(hex), 'a')).toEqual({ text: `int a; // ${comment}\nint b;\n`, encoding, guessed: true });
  });

  it('takes a given encoding for legacy bytes, but not for UTF-8', () => {
    expect(decodeText(around('d7c5'), 'a', 'windows-1252')).toMatchObject({
      text: expect.stringContaining('×Å'),
      guessed: false,
    });
    expect(decodeText(Buffer.from(text), 'a', 'gbk').text).toBe(text);
  });

  it('reads an empty file, and refuses a binary one by name', () => {
    expect(decodeText(new Uint8Array(), 'a').text).toBe('');
    expect(() => decodeText(new Uint8Array(64), 'clip.ts')).toThrow(/clip\.ts is binary/);
  });
});
