import { useAll } from 'destructure.macro';

class Shape {
  sides = 4;
}
class Square extends Shape {
  constructor(size) {
    super();
    this.size = size;
  }
  perimeter() {
    useAll(this);
    return sides * size;
  }
}
console.log(new Square(3).perimeter());
