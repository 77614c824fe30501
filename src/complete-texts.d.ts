// Makes `Text` demand both languages in Portner's own code. The compiler leaves this file out of the package.
interface PortnerTexts {
  complete: true;
}
