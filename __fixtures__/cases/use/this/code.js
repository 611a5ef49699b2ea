import { use } from 'destructure.macro';

class Rectangle {
  constructor(width, height) {
    Object.assign(this, { width, height });
  }
  get area() {
    use(this, 'width', 'height');
    return width * height;
  }
}
console.log(new Rectangle(3, 7).area);
