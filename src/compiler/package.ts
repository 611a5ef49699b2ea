// This package's name, which is how a file that may use the macro is told from others without parsing it.

export const PACKAGE_NAME = 'destructure.macro';

export const mayUseMacro = (text: string): boolean => text.includes(PACKAGE_NAME);
