/** Files, the network and the frame clock, in each host language. */
import type { Api } from './api-row.ts';

const FS = /^(fs|fsp|fsPromises|promises|Deno|Bun)$/;
const GLOBAL = /^(window|self|globalThis|session|xrSession)$/;
const FILE = /^File$/;
const STD = /^std$/;
const IMAGE = /^(Bitmap|Image)$/;
const CLIENT = /^(WebClient|HttpClient)$|client$/i;
const WRITE_MODE = /FileMode\.(Create|Append|Truncate|OpenOrCreate)|FileAccess\.Write|GENERIC_WRITE|"[wa][bt+]*"/;

export const SYSTEM: Api[] = [
  {
    name: 'Node and the Web',
    families: ['script'],
    rows: [
      { calls: 'readFile readFileSync createReadStream readTextFile', freeOrOn: FS, subject: 'disk', action: 'read' },
      {
        calls: 'writeFile writeFileSync appendFile appendFileSync createWriteStream writeTextFile',
        freeOrOn: FS,
        subject: 'disk',
        action: 'write',
      },
      { calls: 'FileReader', form: 'new', subject: 'disk', action: 'read' },
      { calls: 'fetch', freeOrOn: GLOBAL, subject: 'network', action: 'read' },
      { calls: 'XMLHttpRequest WebSocket EventSource', form: 'new', subject: 'network', action: 'read' },
      { calls: 'send', on: /^WebSocket$/, subject: 'network', action: 'write' },
      { calls: 'src', form: 'assign', on: /^(HTML)?(image|img|video)(Element)?$/i, subject: 'network', action: 'read' },
      { calls: 'requestAnimationFrame', subject: 'frame', action: 'run' },
    ],
  },
  {
    name: '.NET',
    families: ['csharp'],
    rows: [
      {
        calls: 'ReadAllBytes ReadAllText ReadAllLines ReadLines ReadAllBytesAsync ReadAllTextAsync OpenRead OpenText',
        on: FILE,
        subject: 'disk',
        action: 'read',
      },
      {
        calls:
          'WriteAllBytes WriteAllText WriteAllLines WriteAllBytesAsync WriteAllTextAsync AppendAllText AppendText OpenWrite Create CreateText Copy Move',
        on: FILE,
        subject: 'disk',
        action: 'write',
      },
      { calls: 'Open', on: FILE, unless: WRITE_MODE, subject: 'disk', action: 'read' },
      { calls: 'Open', on: FILE, when: WRITE_MODE, subject: 'disk', action: 'write' },
      { calls: 'Delete', on: FILE, subject: 'disk', action: 'destroy' },
      { calls: 'FileStream', form: 'new', unless: WRITE_MODE, subject: 'disk', action: 'read' },
      { calls: 'FileStream', form: 'new', when: WRITE_MODE, subject: 'disk', action: 'write' },
      { calls: 'StreamReader Bitmap XmlTextReader', form: 'new', takesPath: true, subject: 'disk', action: 'read' },
      { calls: 'StreamWriter XmlTextWriter', form: 'new', takesPath: true, subject: 'disk', action: 'write' },
      { calls: 'FromFile', on: IMAGE, subject: 'disk', action: 'read' },
      { calls: 'Load', on: /^(XmlDocument|XDocument)$/, takesPath: true, subject: 'disk', action: 'read' },
      {
        calls: 'Save',
        on: /^(Bitmap|Image|XmlDocument|XDocument)$/,
        takesPath: true,
        subject: 'disk',
        action: 'write',
      },
      {
        calls:
          'DownloadData DownloadString DownloadFile DownloadFileAsync DownloadDataAsync DownloadStringAsync OpenRead GetAsync GetStringAsync GetByteArrayAsync GetStreamAsync',
        on: CLIENT,
        subject: 'network',
        action: 'read',
      },
      { calls: 'DownloadFile DownloadFileAsync', on: CLIENT, subject: 'disk', action: 'write' },
      {
        calls: 'UploadData UploadString UploadFile PostAsync PutAsync SendAsync',
        on: CLIENT,
        subject: 'network',
        action: 'write',
      },
      { calls: 'GetResponse GetResponseAsync', on: /request$/i, subject: 'network', action: 'read' },
      { calls: 'Receive ReceiveFrom', on: /^(Socket|UdpClient)$/, subject: 'network', action: 'read' },
      { calls: 'Send SendTo', on: /^(Socket|UdpClient)$/, subject: 'network', action: 'write' },
    ],
  },
  {
    name: 'C and C++',
    families: ['cpp'],
    rows: [
      { calls: 'fopen fopen_s _wfopen _wfopen_s', freeOrOn: STD, unless: WRITE_MODE, subject: 'disk', action: 'read' },
      { calls: 'fopen fopen_s _wfopen _wfopen_s', freeOrOn: STD, when: WRITE_MODE, subject: 'disk', action: 'write' },
      { calls: 'ReadFile stbi_load stbi_loadf D3DReadFileToBlob', freeOrOn: STD, subject: 'disk', action: 'read' },
      { calls: 'WriteFile stbi_write_png stbi_write_jpg', freeOrOn: STD, subject: 'disk', action: 'write' },
      { calls: 'ifstream wifstream fstream', form: 'new', subject: 'disk', action: 'read' },
      { calls: 'ofstream wofstream', form: 'new', subject: 'disk', action: 'write' },
      { calls: 'open', on: /^w?i?fstream$/, subject: 'disk', action: 'read' },
      { calls: 'open', on: /^w?ofstream$/, subject: 'disk', action: 'write' },
      {
        calls: 'recv recvfrom curl_easy_perform InternetReadFile WinHttpReadData',
        freeOrOn: STD,
        subject: 'network',
        action: 'read',
      },
      { calls: 'sendto WinHttpSendRequest', freeOrOn: STD, subject: 'network', action: 'write' },
      { calls: 'emscripten_set_main_loop glutDisplayFunc', subject: 'frame', action: 'run' },
    ],
  },
];
